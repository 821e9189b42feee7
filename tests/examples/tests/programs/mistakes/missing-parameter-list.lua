function main
  local x = 1
end

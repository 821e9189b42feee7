if count = 0 then
  print("empty")
end

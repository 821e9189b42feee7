repeat
  n = n - 1
end

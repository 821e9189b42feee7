if x > 0 do
  print(x)
end

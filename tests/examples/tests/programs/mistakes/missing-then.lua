local n = 3
if n > 1
  print("many")
end

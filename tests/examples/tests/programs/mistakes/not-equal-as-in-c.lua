if a != b then
  print("different")
end

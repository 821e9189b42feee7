if ready then
  start()
end
end
print("done")

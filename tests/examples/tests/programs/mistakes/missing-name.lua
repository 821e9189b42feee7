local = 5
print(1)

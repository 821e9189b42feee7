local last = items[#items)
print(last)

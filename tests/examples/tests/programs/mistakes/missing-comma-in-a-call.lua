print(first, second third)

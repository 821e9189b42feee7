print(math.max(1, 2)
local x = 1

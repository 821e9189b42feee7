local total =
local count = 0

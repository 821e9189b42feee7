local colours = { "red", "green"
local size = 2

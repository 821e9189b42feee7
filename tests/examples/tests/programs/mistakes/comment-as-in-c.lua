// the answer
local answer = 42

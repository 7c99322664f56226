-- Asks for each listing of the file BODIES in turn, with the further fields EXTRA.
local requests = {}
local turn = 0

function init()
  for listing in io.lines(os.getenv("BODIES")) do
    local body = "{" .. os.getenv("EXTRA") .. '"listings": [' .. listing .. "]}"
    table.insert(requests, wrk.format("POST", nil, {["Content-Type"] = "application/json"}, body))
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

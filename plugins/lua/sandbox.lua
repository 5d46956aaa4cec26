-- Replaces those functions of Lua's library that could run for ever unseen, or differ from run to run.
local seed, charge, charge_match, tell, sorted_keys, next_key = ...

-- Scripts may change the globals, so everything that is needed later is taken now.
local error, pcall, rawget, rawset, select, type = error, pcall, rawget, rawset, select, type
local setmetatable, tonumber, tostring, randomseed = setmetatable, tonumber, tostring, math.randomseed
local find, format, gmatch, gsub = string.find, string.format, string.gmatch, string.gsub
local match, rep, min = string.match, string.rep, math.min
local concat, insert, move, remove, unpack = table.concat, table.insert, table.move, table.remove, table.unpack

string.dump = nil

-- Time. Lua counts its own instructions, but not the work inside a library function, so that is charged beforehand.
-- An argument of the wrong type is left for the function itself to refuse.

local function number(value, default)
  return (tonumber(value) or default) + 0.0
end

local function is_text(value)
  return type(value) == "string" or type(value) == "number"
end

local function check_table(value, name)
  if type(value) ~= "table" then
    error(format("bad argument #1 to '%s' (table expected, got %s)", name, type(value)))
  end
end

-- Each table's metatable, even one that is hidden from getmetatable.
local with_metatable = setmetatable({}, {__mode = "k"})

-- A __len could give one length here, and a far greater one to the library.
local function length(list, name)
  check_table(list, name)
  if with_metatable[list] and rawget(with_metatable[list], "__len") ~= nil then
    error(format("table.%s does not take a table that has __len", name))
  end
  return #list
end

function table.insert(list, ...)
  local last = length(list, "insert")
  if select("#", ...) > 1 then
    charge(last - number((...), last))
  end
  return insert(list, ...)
end

function table.remove(list, position)
  local last = length(list, "remove")
  charge(last - number(position, last))
  return remove(list, position)
end

function table.concat(list, separator, first, last)
  charge(number(last, length(list, "concat")) - number(first, 1))
  return concat(list, separator, first, last)
end

function table.move(list, first, last, ...)
  charge(number(last, 0) - number(first, 0))
  return move(list, first, last, ...)
end

function string.rep(text, count, separator)
  if text == "" and (separator or "") == "" then
    count = min(number(count, 0), 1)
  end
  return rep(text, count, separator)
end

local function before_matching(subject, pattern, start, may_anchor)
  if is_text(subject) and is_text(pattern) then
    charge_match(subject, pattern, start, may_anchor)
  end
end

function string.find(subject, pattern, start, plain)
  before_matching(subject, plain and is_text(pattern) and gsub(pattern, "%p", "%%%0") or pattern, start, true)
  return find(subject, pattern, start, plain)
end

function string.match(subject, pattern, start)
  before_matching(subject, pattern, start, true)
  return match(subject, pattern, start)
end

function string.gmatch(subject, pattern, start)
  before_matching(subject, pattern, start, false)
  return gmatch(subject, pattern, start)
end

function string.gsub(subject, pattern, replacement, most)
  before_matching(subject, pattern, 1, true)
  if type(subject) == "string" and type(replacement) == "string" then
    charge(#subject * #replacement / 256)
  end
  return gsub(subject, pattern, replacement, most)
end

function _G.setmetatable(object, metatable)
  if type(metatable) == "table" then
    -- Lua counts no instructions inside a finalizer.
    if rawget(metatable, "__gc") ~= nil then
      error("a metatable cannot have __gc here")
    end
    -- A weak table would show when Lua collects its garbage, which differs from run to run.
    if rawget(metatable, "__mode") ~= nil then
      rawset(metatable, "__mode", nil)
    end
  end
  setmetatable(object, metatable)
  with_metatable[object] = metatable
  return object
end

-- Nor does it count them in a message handler that a limit sets off, so the handler is called afterwards.
local function handle(handler, succeeded, ...)
  if succeeded then
    return true, ...
  end
  return false, (select(2, pcall(handler, (...))))
end

function _G.xpcall(action, handler, ...)
  return handle(handler, pcall(action, ...))
end

-- Repeatability. Lua takes its seeds, its pivots and the order of keys from the clock and from addresses.

randomseed(seed)
function math.randomseed(first, ...)
  return randomseed(first or seed, ...)
end

local function ascending(left, right)
  return left < right
end

-- A merge sort, which keeps equal elements in their order.
local function sort(list, count, before)
  local from, to, width = move(list, 1, count, 1, {}), {}, 1
  while width < count do
    for first = 1, count, 2 * width do
      local middle, last = min(first + width, count + 1), min(first + 2 * width - 1, count)
      local left, right = first, middle
      for place = first, last do
        if left < middle and (right > last or not before(from[right], from[left])) then
          to[place], left = from[left], left + 1
        else
          to[place], right = from[right], right + 1
        end
      end
    end
    from, to, width = to, from, 2 * width
  end
  move(from, 1, count, 1, list)
end

function table.sort(list, before)
  local count = length(list, "sort")
  charge(count)
  sort(list, count, before or ascending)
end

function _G.next(object, previous)
  check_table(object, "next")
  local key = next_key(object, previous)
  return key, rawget(object, key)
end

function _G.pairs(object)
  check_table(object, "pairs")
  local own = with_metatable[object] and rawget(with_metatable[object], "__pairs")
  if own then
    return own(object)
  end
  local keys, place = sorted_keys(object), 0
  return function()
    repeat
      place = place + 1
    until keys[place] == nil or rawget(object, keys[place]) ~= nil
    return keys[place], rawget(object, keys[place])
  end, object, nil
end

-- A table or a function is shown by a number that counts those shown so far, in place of its address.
local numbers, shown = setmetatable({}, {__mode = "k"}), 0

local function without_address(value)
  local has_text = with_metatable[value] and rawget(with_metatable[value], "__tostring")
  if has_text or (type(value) ~= "table" and type(value) ~= "function") then
    return value
  end
  if not numbers[value] then
    shown = shown + 1
    numbers[value] = shown
  end
  return type(value) .. ": " .. numbers[value]
end

function _G.tostring(value)
  return tostring(without_address(value))
end

function string.format(layout, ...)
  for conversion in gmatch(type(layout) == "string" and layout or "", "%%[-+ #.%d]*(.?)") do
    if conversion == "p" then
      error("'%p' would show an address, which differs from run to run")
    end
  end
  local values, count = {...}, select("#", ...)
  for index = 1, count do
    values[index] = without_address(values[index])
  end
  return format(layout, unpack(values, 1, count))
end

-- For the instructor who is debugging an instruction. It is not the program's output.
function _G.print(...)
  local texts = {...}
  for index = 1, select("#", ...) do
    texts[index] = tostring(without_address(texts[index]))
  end
  tell(concat(texts, "\t"))
end

-- Run by ardour.py: creates the session that $HOME/plan.tsv describes, or opens it and saves it again.
local home, task = os.getenv("HOME"), os.getenv("TASK")

local function add_track(name, channels)
  local last = ARDOUR.PresentationInfo.max_order
  local track = Session:new_audio_track(channels, 2, nil, 1, name, last, ARDOUR.TrackMode.Normal, true):front()
  track:set_strict_io(false)
  local tragus = ARDOUR.LuaAPI.new_plugin(Session, "Tragus", ARDOUR.PluginType.VST3, "")
  assert(not tragus:isnil(), "the plugin is not known")
  track:add_processor_by_index(tragus, 0, nil, true)
  return tragus
end

local function control(tragus, name)
  local plugin = tragus:to_insert():plugin(0)
  for index = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_label(index) == name then
      local _, lane, range = ARDOUR.LuaAPI.plugin_automation(tragus, index)
      return index, lane, function(share) return range.lower + share * (range.upper - range.lower) end
    end
  end
  error("there is no parameter " .. name)
end

local function create()
  create_session(home .. "/mix", "mix", 48000)
  local count, tragus = 0, nil
  for line in io.lines(home .. "/plan.tsv") do
    local fields = {}
    for text in line:gmatch("[^\t]+") do fields[#fields + 1] = text end
    if fields[1] == "track" then
      tragus = add_track("track" .. count, math.tointeger(tonumber(fields[2])))
      count = count + 1
    else
      local index, lane, scaled = control(tragus, fields[2])
      local value = scaled(tonumber(fields[3]))
      if fields[1] == "value" then
        ARDOUR.LuaAPI.set_processor_param(tragus, index, value)
      else
        lane:add(Temporal.timepos_t(math.tointeger(tonumber(fields[4]))), value, false, false)
      end
    end
  end
end

AudioEngine:set_backend("None (Dummy)", "", "")
if task == "create" then create() else load_session(home .. "/mix", "mix") end
-- Values reach a plugin with its next block.
sleep(2)
Session:save_state("", false, false, false, false, false)
close_session()
io.open(home .. "/" .. task .. ".done", "w"):close()
quit()

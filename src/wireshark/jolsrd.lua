-- Decodes jolsrd's own messages (docs/wire-format.md) beside Wireshark's own OLSR dissector, which has no
-- table for private message types. Use it with "-X lua_script:jolsrd.lua", or copy it to the personal plugins folder.
local jolsrd = Proto("jolsrd", "jolsrd messages")

local MAGIC = 0x4a4f4c01
local MESSAGES = {
    [220] = "HELLO companion", [221] = "TC companion", [222] = "seal", [223] = "challenges",
    [224] = "Internet access", [225] = "cluster TC", [226] = "geo TC", [227] = "ERBOR update",
    [228] = "name exchange",
}

local f = jolsrd.fields
f.type = ProtoField.uint8("jolsrd.type", "Message", base.DEC, MESSAGES)
f.ansn = ProtoField.uint16("jolsrd.ansn", "ANSN")
f.fingerprint = ProtoField.uint16("jolsrd.fingerprint", "Fingerprint", base.HEX)
f.metric = ProtoField.uint8("jolsrd.metric", "Metric", base.DEC, { "ETX", "delay", "widest", "penalised hops" })
f.quality = ProtoField.uint8("jolsrd.quality", "Quality (of 255)")
f.cost = ProtoField.float("jolsrd.cost", "Cost")
f.penalty = ProtoField.float("jolsrd.penalty", "Penalty")
f.edition = ProtoField.uint16("jolsrd.edition", "Edition", base.HEX)
f.adaptive = ProtoField.bool("jolsrd.adaptive", "Adaptive timers", 8, nil, 0x01)
f.advertises_all = ProtoField.bool("jolsrd.advertises_all", "Advertises all neighbors", 8, nil, 0x02)
f.plain_neighbor = ProtoField.bool("jolsrd.plain_neighbor", "Has a plain neighbor", 8, nil, 0x04)
f.advertises_useful = ProtoField.bool("jolsrd.advertises_useful", "Advertises all useful links", 8, nil, 0x08)
f.minor = ProtoField.none("jolsrd.minor", "Minor news")
f.overloaded = ProtoField.none("jolsrd.overloaded", "Channel is overloaded")
f.volatility = ProtoField.uint8("jolsrd.volatility", "Links change", base.DEC, { "slowly", "fast" })
f.bucket = ProtoField.uint16("jolsrd.digest.bucket", "Bucket", base.HEX)
f.digest_nodes = ProtoField.uint16("jolsrd.digest.nodes", "Nodes held")
f.digest_sum = ProtoField.uint32("jolsrd.digest.sum", "Digest", base.HEX)
f.required = ProtoField.bool("jolsrd.seal.required", "Accepts only signed packets", 8, nil, 0x01)
f.index = ProtoField.bytes("jolsrd.seal.index", "Index")
f.counter = ProtoField.uint32("jolsrd.seal.counter", "Counter")
f.mac = ProtoField.bytes("jolsrd.seal.mac", "MAC")
f.reply = ProtoField.bool("jolsrd.challenge.reply", "Reply", 32, nil, 0x01)
f.ipv4 = ProtoField.ipv4("jolsrd.ipv4", "Address")
f.ipv6 = ProtoField.ipv6("jolsrd.ipv6", "Address")
f.nonce = ProtoField.bytes("jolsrd.challenge.nonce", "Nonce")
f.protocol = ProtoField.uint8("jolsrd.protocol", "Protocol", base.DEC, { "BIC-OLSR", "geo" })
f.weight = ProtoField.uint16("jolsrd.weight", "Weight (thousandths)")
f.flags = ProtoField.uint8("jolsrd.flags", "Flags", base.HEX)
f.kind = ProtoField.uint8("jolsrd.cluster.kind", "Entry", base.DEC, { [0] = "link", [1] = "member", [2] = "cluster" })
f.value = ProtoField.uint16("jolsrd.cluster.value", "Cost (64ths) or hops")
f.public_key = ProtoField.bytes("jolsrd.ia.key", "Public key")
f.key_id = ProtoField.uint32("jolsrd.ia.key_id", "Key id", base.HEX)
f.port = ProtoField.uint16("jolsrd.ia.port", "Port")
f.stamp = ProtoField.uint32("jolsrd.stamp", "Stamp (us)")
f.held = ProtoField.int32("jolsrd.held", "Held (us)")
f.bandwidth = ProtoField.uint32("jolsrd.bandwidth", "Bandwidth (kbit/s)")
f.mobility = ProtoField.uint8("jolsrd.mobility", "Mobility (of 200)")
f.selectors = ProtoField.uint16("jolsrd.selectors", "MPR selectors")
f.latitude = ProtoField.int32("jolsrd.latitude", "Latitude (1e-7 degrees)")
f.longitude = ProtoField.int32("jolsrd.longitude", "Longitude (1e-7 degrees)")
f.number = ProtoField.uint16("jolsrd.geo.number", "Sink's number")
f.hops = ProtoField.uint32("jolsrd.hops", "Hops")
f.geo_cost = ProtoField.uint16("jolsrd.geo.cost", "Cost (m)")
f.epoch = ProtoField.uint32("jolsrd.erbor.epoch", "Epoch", base.HEX)
f.from = ProtoField.uint32("jolsrd.erbor.from", "From version")
f.to = ProtoField.uint32("jolsrd.erbor.to", "To version")
f.length = ProtoField.uint8("jolsrd.erbor.length", "Prefix length")
f.used = ProtoField.uint32("jolsrd.load.used", "In use (kbit/s)")
f.rate = ProtoField.uint32("jolsrd.load.rate", "Rate (kbit/s)")
f.demand = ProtoField.uint32("jolsrd.load.demand", "Demand (kbit/s)")
f.exchange = ProtoField.uint32("jolsrd.names.kind", "Kind", base.DEC, { [0] = "request", [1] = "copies" })
f.valid = ProtoField.uint16("jolsrd.names.valid", "Valid for (s)")
f.names = ProtoField.bytes("jolsrd.names.body", "Name message")
f.unknown = ProtoField.bytes("jolsrd.unknown", "Unknown value")

local function address(tree, range)
    tree:add(range:len() == 4 and f.ipv4 or f.ipv6, range)
end

local function costs(field)
    return function(tree, value)
        for at = 0, value:len() - 2, 2 do
            tree:add(field, value(at, 2), value(at, 2):uint() / 64)
        end
    end
end

-- Shows rows of fields, each given with its length. A field of `false` is an address, as long as the family has it.
local function rows(...)
    local columns = { ... }
    return function(tree, value, width)
        local at = 0
        while true do
            for _, column in ipairs(columns) do
                local length = column and column[2] or width
                if at + length > value:len() then return end
                if column then tree:add(column[1], value(at, length)) else address(tree, value(at, length)) end
                at = at + length
            end
        end
    end
end

-- By type: the least length, and how to show the value.
local VALUES = {
    [1] = { 1, function(tree, value) tree:add(f.metric, value(0, 1)) end },
    [2] = { 1, function(tree, value)
        for at = 0, value:len() - 1 do tree:add(f.quality, value(at, 1)) end
    end },
    [3] = { 2, costs(f.cost) },
    [4] = { 2, costs(f.penalty) },
    [5] = { 2, function(tree, value) tree:add(f.edition, value(0, 2)) end },
    [6] = { 1, function(tree, value)
        tree:add(f.adaptive, value(0, 1))
        tree:add(f.advertises_all, value(0, 1))
        tree:add(f.plain_neighbor, value(0, 1))
        tree:add(f.advertises_useful, value(0, 1))
    end },
    [7] = { 6, function(tree, value)
        tree:add(f.digest_nodes, value(0, 2))
        tree:add(f.digest_sum, value(2, 4))
    end },
    [8] = { 2, function(tree, value)
        for at = 0, value:len() - 2, 2 do tree:add(f.bucket, value(at, 2)) end
    end },
    [9] = { 1, function(tree, value) tree:add(f.protocol, value(0, 1)) end },
    [10] = { 3, function(tree, value)
        tree:add(f.weight, value(0, 2))
        tree:add(f.flags, value(2, 1))
    end },
    [11] = { 4, function(tree, value, width) address(tree, value(0, width)) end },
    [12] = { 0, function(tree, value, width)
        for at = 0, value:len() - 3 - width, 3 + width do
            tree:add(f.flags, value(at, 1))
            tree:add(f.weight, value(at + 1, 2))
            address(tree, value(at + 3, width))
        end
    end },
    [13] = { 4, rows({ f.stamp, 4 }) },
    [14] = { 8, rows({ f.stamp, 4 }, { f.held, 4 }) },
    [15] = { 4, rows({ f.bandwidth, 4 }) },
    [16] = { 4, rows({ f.bandwidth, 4 }) },
    [17] = { 1, rows({ f.mobility, 1 }) },
    [18] = { 1, rows({ f.mobility, 1 }) },
    [19] = { 2, rows({ f.selectors, 2 }) },
    [20] = { 9, rows({ f.flags, 1 }, { f.latitude, 4 }, { f.longitude, 4 }) },
    [21] = { 18, rows(false, { f.number, 2 }, { f.hops, 1 }, { f.flags, 1 }, { f.number, 2 }, { f.latitude, 4 },
        { f.longitude, 4 }) },
    [22] = { 25, rows({ f.flags, 1 }, { f.used, 4 }, { f.rate, 4 }, { f.used, 4 }, { f.rate, 4 },
        { f.demand, 4 }, false) },
    [23] = { 0, function(tree) tree:add(f.minor) end },
    [24] = { 1, function(tree, value) tree:add(f.volatility, value(0, 1)) end },
    [25] = { 0, function(tree) tree:add(f.overloaded) end },
    [26] = { 4, rows(false) },
}

local function companion(tree, body, width)
    tree:add(f.ansn, body(4, 2))
    tree:add(f.fingerprint, body(6, 2))
    local at = 8
    while at + 3 <= body:len() and body(at, 1):uint() ~= 0 do
        local known, length = VALUES[body(at, 1):uint()], body(at + 1, 2):uint()
        if at + 3 + length > body:len() then return end
        if known and length >= known[1] then
            known[2](tree, body(length > 0 and at + 3 or 0, length), width) -- no range may begin at the end
        else
            tree:add(f.unknown, body(at, 3 + length))
        end
        at = at + 3 + length
    end
end

local function seal(tree, body)
    if body:len() < 20 then return end
    tree:add(f.required, body(4, 1))
    tree:add(f.index, body(8, 8))
    tree:add(f.counter, body(16, 4))
    for at = 20, body:len() - 16, 16 do tree:add(f.mac, body(at, 16)) end
end

local function challenges(tree, body, width)
    for at = 4, body:len() - 12 - width, 12 + width do
        tree:add(f.reply, body(at, 4))
        address(tree, body(at + 4, width))
        tree:add(f.nonce, body(at + 4 + width, 8))
    end
end

local function access(tree, body, width)
    local function endpoint(at)
        tree:add(f.port, body(at + 2, 2))
        address(tree, body(at + 4, body(at, 2):uint()))
        return at + 4 + body(at, 2):uint()
    end
    tree:add(f.public_key, body(8, 32))
    local at = endpoint(44)
    for _ = 1, body(40, 2):uint() do tree:add(f.key_id, body(at, 4)); at = at + 4 end
    for _ = 1, body(42, 2):uint() do at = endpoint(at) end
    for _ = 1, body(7, 1):uint() do address(tree, body(at, width)); at = at + width end
    for mac = at, body:len() - 16, 16 do tree:add(f.mac, body(mac, 16)) end
end

local function cluster(tree, body, width)
    tree:add(f.ansn, body(4, 2))
    for at = 8, body:len() - 4 - 2 * width, 4 + 2 * width do
        local entry = tree:add(f.kind, body(at, 1))
        entry:add(f.flags, body(at + 1, 1))
        entry:add(f.value, body(at + 2, 2))
        address(entry, body(at + 4, width))
        address(entry, body(at + 4 + width, width))
    end
end

local function geo(tree, body, width)
    tree:add(f.ansn, body(4, 2))
    if body:len() > 8 then
        rows(false, false, false, { f.hops, 4 }, { f.geo_cost, 2 }, { f.geo_cost, 2 })(tree, body(8), width)
    end
end

local function update(tree, body, width)
    if body:len() < 20 then return end
    rows({ f.epoch, 4 }, { f.from, 4 }, { f.to, 4 }, { f.flags, 1 })(tree, body(4, 13))
    local asked, listed = body(17, 1):uint() * (width + 4), body(18, 2):uint() * (width + 2)
    if 20 + asked + listed > body:len() then return end
    if asked > 0 then rows(false, { f.from, 4 })(tree, body(20, asked), width) end
    if listed > 0 then rows(false, { f.length, 1 }, { f.hops, 1 })(tree, body(20 + asked, listed), width) end
end

local function exchange(tree, body, width)
    tree:add(f.exchange, body(4, 4))
    local at, copies = 8, body(4, 4):uint() == 1
    while at + width <= body:len() do
        address(tree, body(at, width))
        at = at + width
        if copies then
            if at + 4 > body:len() then return end
            local length = body(at + 2, 2):uint()
            tree:add(f.valid, body(at, 2))
            if length == 0 or at + 4 + length > body:len() then return end
            tree:add(f.names, body(at + 4, length))
            at = at + 4 + length
        end
    end
end

local BODIES = {
    [220] = companion, [221] = companion, [222] = seal, [223] = challenges, [224] = access, [225] = cluster,
    [226] = geo, [227] = update, [228] = exchange,
}

local olsr, payload, ipv6 = Field.new("olsr"), Field.new("udp.payload"), Field.new("ipv6")

function jolsrd.dissector(_, _, root)
    if not olsr() or not payload() then return end
    local packet, header = payload().range, ipv6() and 24 or 12
    local at = 4
    while at + header <= packet:len() do
        local kind, size = packet(at, 1):uint(), packet(at + 2, 2):uint()
        if size < header or at + size > packet:len() then return end
        if MESSAGES[kind] and size >= header + 8 and packet(at + header, 4):uint() == MAGIC then
            local tree = root:add(jolsrd, packet(at, size), "jolsrd " .. MESSAGES[kind])
            tree:add(f.type, packet(at, 1))
            BODIES[kind](tree, packet(at + header, size - header), header - 8)
        end
        at = at + size
    end
end

register_postdissector(jolsrd)

-- Prints a decay as a MetaPost program. After `make`:
--
--     LUA_CPATH='target/lua/release/lib?.so' lua5.3 examples/lua/decay.lua > decay.mp
local feynmf = require "feynmf_lua"

local graph = assert(feynmf.graph(120, 60))
local z, v, a, b = graph:vertex "Z", graph:vertex "v", graph:vertex "a", graph:vertex "b"
assert(graph:legs("left", { z }))
assert(graph:legs("right", { a, b }))
assert(graph:set_tension(assert(graph:line(z, v, "boson")), 2))
assert(graph:line(a, v, "fermion"))
assert(graph:line(v, b, "fermion"))
assert(graph:label_vertex(z, "Z", 7, 7))
assert(graph:solve())

print(("%% The vertex is at (%.1f, %.1f)."):format(graph:position(v)))
io.write(assert(graph:metapost()))

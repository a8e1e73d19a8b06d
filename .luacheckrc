std = "lua53"
-- StyLua keeps code to 120 columns. It does not break the strings of messages and MetaPost source.
max_line_length = 160
exclude_files = { "build", "dist", "target" }
read_globals = {
  "kpse", "lfs", "luamplib", "luatexbase", "md5", "mplib", "node", "pdf", "status", "tex", "texio", "token",
  lua = { fields = { "get_functions_table", "newtable" } },
  os = { fields = { "name", "type", "uname" } },
}

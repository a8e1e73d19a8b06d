-- Writes all that pdfLaTeX and XeLaTeX need of the package into one file beside the export, to be submitted with it.
local export_file = require "feynmf-lua-output-export-file"
local files = require "feynmf-lua-base-files"

local bundle = {}

local NAME = "feynmf-lua.sty"
local MARK = "% Written by feynmf-lua for submission with " .. export_file.NAME .. ". It may be deleted."

-- LuaLaTeX finds this file too, and must go on to the installed one, which lies beside its own parts.
local OPENING = [[

\ifdefined\directlua
  \edef\fmf@installed{\directlua{tex.write((kpse.find_file("feynmf-lua-luatex.def") or ""):match("^.*/") or "./")}}
  \edef\fmf@here{\detokenize{./}}
  \ifx\fmf@installed\fmf@here
    \PackageError{feynmf-lua}{This copy of the package is only for pdfLaTeX and XeLaTeX}{Use one of them, or install the package.}
    \DeclareOption*{}\ProcessOptions\relax
  \else
    \@@input"\fmf@installed feynmf-lua.sty"
  \fi
  \expandafter\endinput
\fi
\long\def\fmf@skippart#1\fmf@endpart{}\let\fmf@endpart\relax
]]

-- arXiv counts a file as used if a package names it, even after its end.
local CLOSING = "\\endinput\n\\input{" .. export_file.NAME .. "}\n"

-- A file's text, with that of each file that it reads on a line of its own.
local function inlined(folder, name)
  local out = {}
  for line in files.plain(assert(files.read(folder .. name))):gmatch("([^\n]*)\n") do
    if line == "\\endinput" then break end
    local part = line:match("^\\input{(.*)}$")
      or line:match("^\\fmf@part{(.*)}$")
      or line:match("^\\ifdefined\\directlua .*\\else \\fmf@part{(.*)}\\fi$")
    local condition, optional = line:match("^(\\ifdefined%S+) \\input{([^}]*)}\\fi$")
    out[#out + 1] = part and inlined(folder, part)
      or optional and ("%s\\else\\expandafter\\fmf@skippart\\fi\n%s\n\\fmf@endpart"):format(
        condition,
        inlined(folder, optional)
      )
      or not line:find("^\\ProvidesFile") and line
      or nil
  end
  return table.concat(out, "\n")
end

---@return string? refused  the name of the file, if it cannot be written
function bundle.write()
  local path, folder = files.output(NAME), kpse.find_file("feynmf-lua-luatex.def", "tex"):match("^.*[/\\]")
  local present = files.read(path)
  -- The package itself lies in the folder, or the author's own copy does.
  if folder == "./" or present and not present:find(MARK, 1, true) then return nil end
  return not files.replace(path, MARK .. OPENING:gsub("^\n?", "\n") .. inlined(folder, NAME) .. "\n" .. CLOSING)
      and NAME
    or nil
end

return bundle

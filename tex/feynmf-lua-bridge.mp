% feynmf-lua: how MetaPost talks to Lua, and the commands' twins for raw MetaPost. Only LaTeX loads it.
% A call is one string of fields, which lua/metapost/script.lua takes apart. It is never run as Lua.

input feynmf-lua;
input feynmf-lua-metafont;

string fmf_sep_;  fmf_sep_ := char 31;
path fmf_paths_[];  fmf_path_count_ := 0;
pair fmf_loose_[];

def fmf_number_(expr x) = if known x: decimal x else: "?" fi enddef;
vardef fmf_field_(expr v) =
  if numeric v: fmf_number_(v)
  elseif pair v: "(" & fmf_number_(xpart v) & " " & fmf_number_(ypart v)
  elseif unknown v: "?"
  elseif color v: "[" & decimal redpart v & " " & decimal greenpart v & " " & decimal bluepart v
  elseif cmykcolor v:
    "[" & decimal cyanpart v & " " & decimal magentapart v & " " & decimal yellowpart v & " " & decimal blackpart v
  elseif string v: ditto & v
  elseif path v:
    fmf_path_count_ := fmf_path_count_ mod 30000 + 1;  fmf_paths_[fmf_path_count_] := v;
    "/" & decimal fmf_path_count_
  else: "?" fi
enddef;

% Defaults such as a dot's size are those in force when the command runs.
def fmf_sizes_ = decimal thick & " " & decimal dot_size enddef;
def fmf_do_(expr call) = runscript(call & " " & fmf_sizes_) enddef;
def fmf_ask_(expr call)(text values) =
  runscript(call & " " & fmf_sizes_ for fmf_value_ = values: & fmf_sep_ & fmf_field_(fmf_value_) endfor)
enddef;

% mplib never frees a string, so points go to Lua as the knots of a path. Write each with fmf_xy_.
path fmf_points_;
def fmf_xy_(expr z) = .. controls z .. z enddef;
def fmf_tell_(expr call)(text points) = fmf_points_ := (0, 0) points; runscript call enddef;

% These keep a command's argument for the source that Lua sends back, and tell Lua what it was.
pair fmf_point_;
vardef fmf_set_point_(expr z) = if pair z: fmf_point_ := z; fi z enddef;
pair fmf_cuts_[];
vardef fmf_set_cut_(expr z) = if pair z: fmf_point_ := z; elseif numeric z: fmf_point_ := (z, h / 2); fi z enddef;
vardef fmf_set_path_(expr p) = if known p and (path p or pair p): fmf_p_ := p; 1 else: 0 fi enddef;

% The places of n legs on the gallery p. The rounded step decides ties in the number of periods as in feynmp.
def fmf_row_(expr call, p, n) =
  fmf_tell_(call)(for fmf_k_ = 0 upto n - 1:
    fmf_xy_(point if cycle p: fmf_k_ * (length p / n) elseif n = 1: .5length p else: fmf_k_ * (length p / (n - 1)) fi of p)
  endfor)
enddef;

def fmf_legs_(expr call, p, n) = fmf_row_(call & " " & fmf_sizes_, p, n) enddef;

% The point and the heading at time t of the line being drawn. Then the step from the chord's middle to the line's,
% and the heading there.
def fmf_spot_(expr call, t) = fmf_spot_with_(call, t, fmf_heading_(fmf_p_, t), .5length fmf_p_) enddef;
def fmf_spot_with_(expr call, t, heading, middle) =
  fmf_tell_(call)(fmf_xy_(point t of fmf_p_) fmf_xy_(heading)
    fmf_xy_(point middle of fmf_p_ - .5[point 0 of fmf_p_, point 2middle of fmf_p_])
    fmf_xy_(if t = middle: heading else: fmf_heading_(fmf_p_, middle) fi))
enddef;

def fmf_polyline_(expr call, p) = fmf_sampled_(call, p, if fmf_is_straight_(p): 1 else: max(1, min(96, 12length p)) fi) enddef;
def fmf_roughly_(expr call, p) = fmf_sampled_(call, p, length p * max(1, min(12, round(arclength p / (2length p))))) enddef;
def fmf_sampled_(expr call, p, n) = fmf_tell_(call)(fmf_samples_(p, n)) enddef;
def fmf_samples_(expr p, n) = for fmf_k_ = 0 upto n: fmf_xy_(point fmf_k_ / n * length p of p) endfor enddef;

% Every user's loop and macro counts, so that an endless one stops the instance instead of the build.
% A stop prints every level of MetaPost's stack, so what can deepen it counts for more.
newinternal fmf_ticks_, fmf_depth_;
def fmf_spend_(expr cost) =
  if begingroup fmf_ticks_ := fmf_ticks_ + cost; (fmf_ticks_ > 4096) or (fmf_depth_ > 500) endgroup:
    if begingroup runscript "!endless"; write "" to "fmf-stop"; true endgroup: fi
  fi
enddef;
def fmf_tick_ = fmf_spend_(1/64) enddef;
def fmf_call_ = fmf_spend_(1/2) enddef;
def fmf_enter_ = interim fmf_depth_ := fmf_depth_ + 1; fmf_tick_ enddef;

inner end, bye, dump;
def end = errmessage "fmf end"; enddef;
let bye = end;  let dump = end;
def batchmode = enddef;
let nonstopmode = batchmode;  let scrollmode = batchmode;  let errorstopmode = batchmode;

def fmf_use_extras_ = def fmf_use_extras_ = enddef; scantokens "input feynmf-lua-extras"; enddef;

% Under `modern' a diagram's choice of galleries ends with it.
boolean fmf_galleries_local_;  fmf_galleries_local_ := false;
def fmf_own_galleries_ = fmf_set_(fmf_galleries_local_)(true) enddef;
def fmf_save_galleries_ =
  if fmf_galleries_local_: save left_gallery, right_gallery, top_gallery, bottom_gallery, surround_gallery; fi
enddef;

def style_def suffix name = runscript("!style" & fmf_sep_ & str name) enddef;
vardef vloc suffix v = runscript("!vloc" & fmf_sep_ & str v) enddef;
vardef vexists suffix v = runscript("!vexists" & fmf_sep_ & str v) enddef;
vardef vpath@#(suffix a, b) = runscript("!vpath" & fmf_sep_ & str a & fmf_sep_ & str b & fmf_sep_ & str @#) enddef;

% Text in a MetaPost font is set by TeX, as btex is.
primarydef s infont font = runscript("!infont" & fmf_sep_ & font & fmf_sep_ & s) enddef;

def fmf_settle_(expr z, x, y) = if unknown xpart z: xpart z = x; fi if unknown ypart z: ypart z = y; fi enddef;
% A force that no unknown is left in has nothing to decide.
def fmf_balance_(expr coordinate, force) = if unknown coordinate and unknown force: force = 0; fi enddef;

def fmf_names_(text list) = "" forsuffixes fmf_name_ = list: & "," & str fmf_name_ endfor enddef;
vardef fmf_twin_(expr command)(text arguments) =
  if true for fmf_value_ = arguments: and string fmf_value_ and known fmf_value_ endfor:
    runscript("!twin" & fmf_sep_ & command for fmf_value_ = arguments: & fmf_sep_ & fmf_value_ endfor)
  else: errmessage "fmf string"; fi
enddef;
def fmf_with_pair_(expr command, z)(text list) =
  begingroup save fmf_pair_; pair fmf_pair_; fmf_pair_ := z; fmf_twin_(command)("fmf_pair_", fmf_names_(list)); endgroup
enddef;

forsuffixes $ = left, right, top, bottom, surround, incoming, outgoing:
  scantokens("def v" & str $ & "(text list) = fmf_twin_(" & ditto & "fmf" & str $ & ditto & ")(fmf_names_(list)) enddef;");
  scantokens("def v" & str $ & "n(suffix v)(expr n) = fmf_twin_(" & ditto & "fmf" & str $ & "n" & ditto
    & ")(fmf_names_(v), decimal n) enddef;");
endfor
def vconnect(expr options)(text list) = fmf_twin_("fmf")(options, fmf_names_(list)) enddef;
def vpolygon(expr options)(text list) = fmf_twin_("fmfpoly")(options, fmf_names_(list)) enddef;
def vvertex(expr options)(text list) = fmf_twin_("fmfv")(options, fmf_names_(list)) enddef;
def vlabel(expr words)(text list) = fmf_twin_("fmflabel")(words, fmf_names_(list)) enddef;
def fmf_numbered_(expr command, first, n)(suffix v) = fmf_twin_(command)(first, fmf_names_(v), decimal n) enddef;
def vconnectn(expr options)(suffix v)(expr n) = fmf_numbered_("fmfn", options, n, v) enddef;
def vcyclen(expr options)(suffix v)(expr n) = fmf_numbered_("fmfcyclen", options, n, v) enddef;
def vrcyclen(expr options)(suffix v)(expr n) = fmf_numbered_("fmfrcyclen", options, n, v) enddef;
def vpolygonn(expr options)(suffix v)(expr n) = fmf_numbered_("fmfpolyn", options, n, v) enddef;
def vrpolygonn(expr options)(suffix v)(expr n) = fmf_numbered_("fmfrpolyn", options, n, v) enddef;
def vvertexn(expr options)(suffix v)(expr n) = fmf_numbered_("fmfvn", options, n, v) enddef;
def vblobn(expr size)(suffix v)(expr n) = fmf_numbered_("fmfblobn", decimal size, n, v) enddef;
def vblob(expr size)(text list) = fmf_twin_("fmfblob")(decimal size, fmf_names_(list)) enddef;
def vdot(text list) = fmf_twin_("fmfdot")(fmf_names_(list)) enddef;
def vdotn(suffix v)(expr n) = fmf_twin_("fmfdotn")(fmf_names_(v), decimal n) enddef;
def vforce(expr z)(text list) = fmf_with_pair_("fmfforce", z)(list) enddef;
def vshift(expr z)(text list) = fmf_with_pair_("fmfshift", z)(list) enddef;
def vconstraint(expr z)(text list) = fmf_with_pair_("fmffixed", z)(list) enddef;
def vfreeze = fmf_twin_("fmffreeze")() enddef;
def vposition = vfreeze enddef;
def vdraw = fmf_twin_("fmfdraw")() enddef;
def vinit = fmf_twin_("fmfinit")() enddef;
vardef idraw(expr options, p) =
  save fmf_p_, fmf_given_;  path fmf_p_, fmf_given_;  fmf_given_ := p;  fmf_twin_("fmfi")(options, "fmf_given_");
enddef;
vardef ivertex(expr options, z) =
  save fmf_given_;  pair fmf_given_;  fmf_given_ := z;  fmf_twin_("fmfiv")(options, "fmf_given_");
enddef;

boolean feynmfwizard, vtracing;  feynmfwizard := vtracing := false;

% feynmf-lua: parameters, pens and colours. Loads the paths, line styles and shapes.
% Documents use short names freely, so every private name starts with fmf_.

% TeX's largest page is 16,000 bp. The arithmetic holds to 32,768; only the warning starts at 4096.
warningcheck := 0;

thin := 1pt;  thick := 2thin;
arrow_len := 4mm;  arrow_ang := 15;
curly_len := 3mm;  dash_len := 3mm;  dot_len := 2mm;
wiggly_len := 4mm;  wiggly_slope := 60;
zigzag_len := 2mm;  zigzag_width := 2thick;
decor_size := 5mm;  dot_size := 2thick;
color foreground;  foreground := black;

path fmf_p_;  % the line or outline being drawn
pair fmf_z_;  % the vertex being drawn

% What is to lie behind the lines, or in front of them, waits here, so that it keeps its order.
picture fmf_back_, fmf_front_;
def fmf_add_front_ = if length fmf_front_ > 0: addto currentpicture also fmf_front_;  fmf_front_ := nullpicture; fi enddef;
def fmf_add_back_ =
  fmf_add_front_
  if length fmf_back_ > 0: addto fmf_back_ also currentpicture;  currentpicture := fmf_back_;  fmf_back_ := nullpicture; fi
enddef;

% What `hidden' has left out.
picture fmf_hidden_;

% Gives a variable a value of any type until the end of the group.
def fmf_set_(text name)(expr value) =
  save name;
  if numeric value: elseif color value: color name; elseif cmykcolor value: cmykcolor name;
  elseif pair value: pair name; elseif path value: path name; elseif boolean value: boolean name;
  elseif string value: string name; fi
  name := value
enddef;

def fmf_shrinkables_ =
  thin, thick, arrow_len, curly_len, dash_len, dot_len, wiggly_len, zigzag_len, zigzag_width,
  decor_size, dot_size
enddef;
def addto_shrinkables(text names) =
  expandafter def expandafter fmf_shrinkables_ expandafter = fmf_shrinkables_, names enddef
enddef;
def fmf_shrink_(expr factor) =
  forsuffixes $ = fmf_shrinkables_: fmf_set_($)($ * factor); endfor
enddef;
def shrink expr factor = begingroup fmf_shrink_(factor) enddef;
def endshrink = endgroup enddef;

def subgraph(expr x, y, width, height) =
  begingroup
  save c, sw, se, nw, ne;  pair c, sw, se, nw, ne;
  sw := (x, y);  se := (x + width, y);  nw := (x, y + height);  ne := (x + width, y + height);
  c := .5[sw, ne]
enddef;
def endsubgraph = endgroup enddef;

def fmf_begin_(expr width, height) =
  subgraph(0, 0, width, height);
  save x, y, w, h;  w := width;  h := height;
  fmf_room_ := if width < height: width else: height fi;
  currentpicture := fmf_back_ := fmf_front_ := fmf_hidden_ := nullpicture;
  drawoptions();
  pickup pencircle scaled thin
enddef;
def fmf_pen_width_ = (2abs penoffset right of currentpen) enddef;
def fmf_end_ = charcode := 1; shipout currentpicture; endgroup enddef;

% While fmf_rub_ is positive, strokes erase their middle with a pen that much wider.
newinternal fmf_rub_;
def fmf_stroke_(expr p, colour) =
  if fmf_rub_ > 0:
    draw subpath (.1length p, .9length p) of p withpen currentpen scaled fmf_rub_ withcolor background
  else:
    draw p withcolor colour
  fi
enddef;
def cdraw expr p = fmf_stroke_(p, foreground) enddef;
vardef ccutdraw expr p = interim linecap := butt; fmf_stroke_(p, foreground); enddef;
def cfill expr p = fill p withcolor foreground enddef;
def cfilldraw expr p = filldraw p withcolor foreground enddef;
def cdrawdot expr z = draw z withcolor foreground enddef;

input feynmf-lua-paths;
input feynmf-lua-lines;
input feynmf-lua-shapes;

% feynmf-lua: vertex shapes of size 1, and fills.
% feynmf-lua-traits.def lists them.

vardef polygon expr n = for k = 1 upto n: (0, .5) rotated (360 / n * k) -- endfor cycle enddef;
vardef polygram expr n =
  for k = 1 upto n: (0, .5) rotated (360 / n * k) -- (0, .2) rotated (360 / n * (k + .5)) -- endfor cycle
enddef;
vardef polycross expr n = for k = 1 upto n: (0, 0) -- (.5, 0) rotated (360 / n * (k - .5)) -- endfor cycle enddef;

vardef fmf_shape_circle = fullcircle enddef;
vardef fmf_shape_square = unitsquare shifted (-.5, -.5) enddef;
vardef fmf_shape_triangle = polygon 3 enddef;
vardef fmf_shape_triagon = polygon 3 enddef;
vardef fmf_shape_diamond = polygon 4 enddef;
vardef fmf_shape_tetragon = polygon 4 enddef;
vardef fmf_shape_pentagon = polygon 5 enddef;
vardef fmf_shape_hexagon = polygon 6 enddef;
vardef fmf_shape_triagram = polygram 3 enddef;
vardef fmf_shape_tetragram = polygram 4 enddef;
vardef fmf_shape_pentagram = polygram 5 enddef;
vardef fmf_shape_hexagram = polygram 6 enddef;
vardef fmf_shape_triacross = polycross 3 enddef;
vardef fmf_shape_cross = polycross 4 enddef;
vardef fmf_shape_tetracross = polycross 4 enddef;
vardef fmf_shape_pentacross = polycross 5 enddef;
vardef fmf_shape_hexacross = polycross 6 enddef;

def fmf_mark_cross(expr p) = cdraw point 1 of p -- point 5 of p;  cdraw point 3 of p -- point 7 of p enddef;

vardef fmf_rgb_(expr colour) =
  if cmykcolor colour: (1 - blackpart colour) * (1 - cyanpart colour, 1 - magentapart colour, 1 - yellowpart colour)
  else: colour fi
enddef;

vardef drawhalftone(expr lightness, p) =
  fill p withcolor
    if cmykcolor foreground and (fmf_rgb_(background) = (1, 1, 1)): (1 - lightness) * foreground
    else: lightness[fmf_rgb_(foreground), fmf_rgb_(background)] fi;
  cdraw p;
enddef;
vardef emptydraw expr p = fill p withcolor background; cdraw p; enddef;

% Covers p with a pattern, which sees the corner fmf_corner_ and the sides fmf_sides_ of p's bounding box.
pair fmf_corner_, fmf_sides_;
vardef fmf_pattern_(expr p)(text pattern) =
  save fmf_art_;  picture fmf_art_;
  fmf_corner_ := llcorner p;  fmf_sides_ := urcorner p - fmf_corner_;
  % Outside the clip, this also ends a dash pattern, which luamplib would bring back with the clip's end.
  fill p withcolor background;
  fmf_art_ := image(pattern);
  clip fmf_art_ to p;
  addto currentpicture also fmf_art_;
enddef;

% Rules at 45 degrees across the square of side u, counted from its diagonal.
vardef fmf_rules_(expr gap, crossed) =
  save s, u;
  u := max(xpart fmf_sides_, ypart fmf_sides_);
  % Closer rules run together into a dark tint, as feynmp's do under a fine pen.
  s := max(if fmf_even_ > 0: 3 else: 1 fi, floor gap);
  for d = 0 step s until u:
    fmf_rule_((-s, d - s), (u + s - d, u + s));
    fmf_rule_((d - s, -s), (u + s, u + s - d));
    if crossed: fmf_rule_((-s, d + s), (d + s, -s)); fmf_rule_((u - d - s, u + s), (u + s, u - d - s)); fi
  endfor
enddef;
def fmf_rule_(expr a, b) = draw (a -- b) shifted fmf_corner_ withpen pencircle scaled thin withcolor foreground enddef;

vardef shade expr p = fmf_pattern_(p)(fmf_rules_(4thin, false)); enddef;
vardef hatch expr p = fmf_pattern_(p)(fmf_rules_(5thin, true)); enddef;
vardef shadedraw expr p = shade p; cdraw p; enddef;
vardef hatchdraw expr p = hatch p; cdraw p; enddef;

% A tile is a grid of 1 bp squares: "*" is ink, "." is none, and "/" ends a row, from the top down.
picture fmf_tiles_[];  pair fmf_tile_sizes_[];  string fmf_tile_names_[];  fmf_tile_count_ := 0;
vardef tile_from_string(suffix name)(expr rows) =
  save art, column, row, wide, mark;  picture art;  string mark;
  art := nullpicture;  column := row := wide := 0;
  for k = 1 upto length rows:
    mark := substring (k - 1, k) of rows;
    if mark = "*": addto art contour unitsquare shifted (column, -row); fi
    if (mark = "*") or (mark = "."): column := column + 1; wide := max(wide, column);
    elseif (mark = "/") and (k < length rows): column := 0; row := row + 1; fi
  endfor
  fmf_tile_count_ := fmf_tile_count_ + 1;
  fmf_tile_names_[fmf_tile_count_] := str name;
  fmf_tiles_[fmf_tile_count_] := art shifted (0, row);
  fmf_tile_sizes_[fmf_tile_count_] := (max(wide, 1), row + 1);
enddef;

def fmf_define_tiles_ =
  def fmf_define_tiles_ = enddef;
  tile_from_string(gray10, ".../.*./...");
  tile_from_string(gray25, "../*.");
  tile_from_string(gray50, ".*/*.");
  tile_from_string(gray75, "**/.*");
  tile_from_string(gray90, "***/*.*/***");
enddef;

% A user's tile wins over a built-in one, which is only made when first used.
vardef fmf_tile_number_(expr name) =
  save found;  found := 0;
  for k = 1 upto fmf_tile_count_: if fmf_tile_names_[k] = name: found := k; fi endfor
  found
enddef;

fmf_max_tiled_ := 400;
vardef fmf_tile_(expr name, p) =
  save k;  k := fmf_tile_number_(name);
  if k = 0: fmf_define_tiles_; k := fmf_tile_number_(name); fi
  if k = 0: errmessage "fmf tile " & name; shade p;
  elseif abs(urcorner p - llcorner p) > fmf_max_tiled_: errmessage "fmf tiles"; shade p;
  else:
    fmf_pattern_(p)(
      for i = 0 step xpart fmf_tile_sizes_[k] until xpart fmf_sides_:
        for j = 0 step ypart fmf_tile_sizes_[k] until ypart fmf_sides_:
          draw fmf_tiles_[k] shifted (fmf_corner_ + (i, j)) withcolor if fmf_even_ > 0: foreground else: black fi;
        endfor
      endfor);
  fi
  cdraw p;
enddef;
vardef drawtile(suffix name)(expr p) = fmf_tile_(str name, p); enddef;

% A full circle under a round pen is one wider dot.
def fmf_disc_(expr size) = draw fmf_z_ withpen pencircle scaled (abs size + 2pen_rt) withcolor foreground enddef;

def fmf_fill_full(expr p) = cfilldraw p enddef;
def fmf_fill_empty(expr p) = emptydraw p enddef;
def fmf_fill_shaded(expr p) = shadedraw p enddef;
def fmf_fill_hatched(expr p) = hatchdraw p enddef;
def fmf_fill_none(expr p) = cdraw p enddef;

% feynmf-lua: ink that meets other ink or a label. lua/drawing/probe.lua is the other end.

% A rectangle with these half sides, and r more all round.
vardef fmf_rounded_(expr half, r) =
  save a, b;  a := xpart half;  b := ypart half;
  (a + r, -b) -- (a + r, b){up} .. {left}(a, b + r) -- (-a, b + r){left} .. {down}(-a - r, b)
    -- (-a - r, -b){down} .. {right}(-a, -b - r) -- (a, -b - r){right} .. {up}cycle
enddef;

def fmf_surround_(expr low, high) = low -- (xpart high, ypart low) -- high -- (xpart low, ypart high) -- low enddef;

% Clips a picture to all but the inside of a convex path. Viewers paint along the clip's way in from the corner,
% so that ends where it first meets the hole.
vardef fmf_spare_(suffix art)(expr hole) =
  save fmf_low_, fmf_entry_;  pair fmf_low_;
  fmf_low_ := (min(xpart llcorner art, xpart llcorner hole), min(ypart llcorner art, ypart llcorner hole)) - (1, 1);
  fmf_entry_ := ypart((fmf_low_ -- .5[point 0 of hole, .5[point 1/3length hole of hole, point 2/3length hole of hole]])
    intersectiontimes hole);
  clip art to fmf_surround_(fmf_low_, urcorner art + (1, 1))
    -- if turningnumber hole > 0: reverse fi subpath (fmf_entry_, fmf_entry_ + length hole) of hole -- cycle;
enddef;
def fmf_only_spares_(expr art) = ((length pathpart art > 4) and (point 0 of pathpart art = point 4 of pathpart art)) enddef;

% Notes the strip that a crossing line takes, once fmf_measure_ has run for it. The line that gets the gap has this reach.
path fmf_holes_[];
vardef fmf_hole_(expr number, z, heading, air, reach, sine) =
  save low, high, half;
  low := -fmf_right_ - air;  high := fmf_left_ + air;  half := (reach + max(high, -low) * (1 +-+ sine)) / sine;
  fmf_holes_[number] := ((-half, low) -- (half, low) -- (half, high) -- (-half, high) -- cycle) zscaled heading shifted z;
enddef;

% luamplib would bring a dash pattern back with the end of a clip. A fill of no area on the dashed stroke ends it.
vardef fmf_end_dashes_ =
  save fmf_last_;  picture fmf_last_;  fmf_last_ := fmf_stub_;
  for fmf_item_ within fmf_stubbed_(currentpicture):
    if not (clipped fmf_item_ or bounded fmf_item_): fmf_last_ := fmf_item_; fi
  endfor
  if length dashpart fmf_last_ > 0: fill point 0 of pathpart fmf_last_ -- cycle withcolor colorpart fmf_last_; fi
enddef;

% Draws with the first so many of those strips left out.
vardef fmf_with_holes_(expr fmf_count_)(text code) =
  save fmf_holed_;  picture fmf_holed_;  fmf_holed_ := image(code);
  if length fmf_holed_ > 0:
    fmf_end_dashes_;
    for fmf_k_ = 1 upto fmf_count_: fmf_spare_(fmf_holed_, fmf_holes_[fmf_k_]); endfor
    addto currentpicture also fmf_holed_;
  fi
enddef;

% `for within' looks inside a picture that is one clipped group, so the picture gets a first object to skip.
picture fmf_stub_;  fmf_stub_ := image(draw (0, 0));
vardef fmf_stubbed_(expr art) = save all;  picture all;  all := fmf_stub_;  addto all also art;  all enddef;

% Draws so that no stroke lies under a later fill, where translucent ink would darken.
newinternal fmf_faint_;
vardef fmf_evenly_(text code) =
  save fmf_sum_, fmf_below_, fmf_first_;  picture fmf_sum_, fmf_below_;
  interim fmf_faint_ := 1;
  fmf_sum_ := nullpicture;
  for fmf_item_ within fmf_stubbed_(image(code)):
    if unknown fmf_first_: fmf_first_ := 1;
    elseif filled fmf_item_ and (length fmf_sum_ > 0):
      fmf_below_ := fmf_sum_;  fmf_spare_(fmf_below_, pathpart fmf_item_);
      % With the fill first, luamplib has ended any dash pattern before the clip starts.
      fmf_sum_ := fmf_item_;  addto fmf_sum_ also fmf_below_;
    else: addto fmf_sum_ also fmf_item_; fi
  endfor
  addto currentpicture also fmf_sum_;
enddef;

pair fmf_centre_[][], fmf_half_[][], fmf_turn_[][];
vardef fmf_box_@#(expr centre, half, turn) =
  fmf_centre_@# := centre;  fmf_half_@# := half;  fmf_turn_@# := turn;
enddef;

% Tells Lua the bounds of all objects at once. Often none is near a box, and that is all it needs.
def fmf_glance_(expr call) =
  fmf_tell_(call)(for fmf_item_ within fmf_stubbed_(currentpicture):
    fmf_xy_(llcorner fmf_item_) fmf_xy_(urcorner fmf_item_) endfor)
enddef;

% Objects are counted in steps that let there be more than 32,767.
fmf_count_step_ := 1/64;

% Calls Lua at the object whose number is fmf_wanted_. Lua replies with fmf_try_ for the boxes that are near
% fmf_object_, and with the next number.
vardef fmf_probe_(expr fmf_pairing_, finding, halo, holes) =
  save fmf_finding_, fmf_halo_, fmf_object_, fmf_sum_, fmf_count_;
  string fmf_finding_;  picture fmf_object_, fmf_sum_;
  fmf_finding_ := finding;  fmf_halo_ := halo;  fmf_sum_ := nullpicture;  fmf_count_ := -fmf_count_step_;
  for fmf_item_ within fmf_stubbed_(currentpicture):
    fmf_count_ := fmf_count_ + fmf_count_step_;
    if fmf_count_ > 0:
      fmf_object_ := fmf_item_;
      if fmf_count_ = fmf_wanted_: fmf_tell_(fmf_pairing_)(); fi
      % luamplib would bring a dash pattern back at the end of a later clip, unless it has a clip of its own.
      if holes: if length dashpart fmf_object_ > 0:
        clip fmf_object_ to fmf_surround_(llcorner fmf_item_ - (1, 1), urcorner fmf_item_ + (1, 1)) -- cycle;
      fi fi
      addto fmf_sum_ also fmf_object_;
    fi
  endfor
  currentpicture := fmf_sum_;
enddef;

% Tests the object against a box. With `way' 1 a pattern stops short of it, and with 2 an open stroke does too.
vardef fmf_try_(expr number, way)(suffix box) =
  if fmf_meets_(fmf_object_, number, way, fmf_centre_ box, fmf_half_ box, fmf_turn_ box):
    fmf_spare_(fmf_object_, fmf_rounded_(fmf_half_ box - .4(fmf_halo_, fmf_halo_), 1.4fmf_halo_)
      zscaled fmf_turn_ box shifted fmf_centre_ box);
  fi
enddef;

% Tells Lua what of the object lies in the box, and says whether it is to make way instead.
vardef fmf_meets_(expr object, number, way, centre, half, turn) =
  save q, yields, crosses, beneath;  path q;  boolean yields, crosses, beneath;
  yields := beneath := false;
  if clipped object or bounded object:
    if if clipped object: fmf_only_spares_(object) else: true fi:
      for part within object: yields := fmf_meets_(part, number, way, centre, half, turn) or yields; endfor
    else: yields := way > 0; fi
  elseif stroked object or filled object:
    if (way = 2) and stroked object and not cycle pathpart object: yields := true;
    else:
      q := pathpart object shifted -centre zscaled (xpart turn, -ypart turn);
      % A hair's gap closes in print.
      crosses := fmf_enters_(q, half, .3 + abs penoffset right of penpart object);
      % A label that only just overflows a fill still lies on it.
      if filled object: if fmf_holds_origin_(q) and if crosses: not fmf_enters_(q, .7half, 0) else: true fi:
        beneath := true;
      fi fi
      if crosses or beneath:
        fmf_ask_(fmf_finding_)(number, if crosses: 1 else: 0 fi, if beneath: 1 else: 0 fi, colorpart object, prescriptpart object);
      fi
    fi
  fi
  yields
enddef;

vardef fmf_enters_(expr q, half, r) =
  if max(0, abs xpart point 0 of q - xpart half) ++ max(0, abs ypart point 0 of q - ypart half) <= r: true
  else: xpart(q intersectiontimes fmf_rounded_(half, max(r, .01))) >= 0 fi
enddef;

vardef fmf_holds_origin_(expr q) =
  if (xpart llcorner q < 0) and (ypart llcorner q < 0) and (xpart urcorner q > 0) and (ypart urcorner q > 0):
    save sum, last, next;
    sum := 0;  last := angle(point 0 of q + (eps, 0));
    for t = .25 step .25 until length q:
      next := angle(point t of q + (eps, 0));
      sum := sum + (next - last + 180) mod 360 - 180;  last := next;
    endfor
    abs sum > 180
  else: false fi
enddef;

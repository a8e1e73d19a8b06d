% feynmf-lua: the paths that legs sit on and that lines follow.

def curved_galleries =
  vardef left_gallery = .1[sw, se] .. .5[sw, nw] .. .1[nw, ne] enddef;
  vardef right_gallery = .9[sw, se] .. .5[se, ne] .. .9[nw, ne] enddef;
  vardef bottom_gallery = .1[sw, nw] .. .5[sw, se] .. .1[se, ne] enddef;
  vardef top_gallery = .9[sw, nw] .. .5[nw, ne] .. .9[se, ne] enddef;
  vardef surround_gallery = superellipse(.5[se, ne], .5[nw, ne], .5[sw, nw], .5[sw, se], .75) enddef
enddef;
def straight_galleries =
  vardef left_gallery = sw -- nw enddef;
  vardef right_gallery = se -- ne enddef;
  vardef bottom_gallery = sw -- se enddef;
  vardef top_gallery = nw -- ne enddef;
  vardef surround_gallery =
    .5[se, ne] -- ne -- .5[nw, ne] -- nw -- .5[sw, nw] -- sw -- .5[sw, se] -- se -- cycle
  enddef
enddef;
curved_galleries;

% Straight lines are most of any diagram, and have closed forms for nearly everything. For one, this
% leaves its start in fmf_start_ and the step to its end in fmf_chord_. The division rounds off noise.
pair fmf_start_, fmf_chord_;
vardef fmf_is_straight_(expr p) =
  if length p = 1:
    fmf_start_ := point 0 of p;  fmf_chord_ := point 1 of p - fmf_start_;
    if (postcontrol 0 of p - fmf_start_ - 1/3fmf_chord_) / 128 = (0, 0):
      ((precontrol 1 of p - fmf_start_ - 2/3fmf_chord_) / 128 = (0, 0))
    else: false fi
  else: false fi
enddef;

vardef pixlen(expr p, n) =
  save a, b, sum;  pair a, b;  a := point 0 of p;  sum := 0;
  for k = 1 upto n * length p: b := point k / n of p; sum := sum + abs(b - a); a := b; endfor
  sum
enddef;

% The time at a fraction of the path's length.
vardef fmf_time_(expr p, fraction) =
  if fraction <= 0: 0 elseif fraction >= 1: length p else: arctime fraction * arclength p of p fi
enddef;

pair fmf_tangent_;
vardef fmf_heading_(expr p, t) =
  fmf_tangent_ := direction t of p;  fmf_stride_ := abs fmf_tangent_;
  if fmf_stride_ < .001: fmf_tangent_ := point t + .05 of p - point t - .05 of p;  fmf_stride_ := abs fmf_tangent_; fi
  if fmf_stride_ = 0: (1, 0) else: fmf_tangent_ / fmf_stride_ fi
enddef;

% The middle lies k half-chords to the left of the chord's.
def fmf_bend_(expr k, a, b) = a .. (.5[a, b] + k * (.5(b - a) rotated 90)) .. b enddef;

% The same, as a true circle.
vardef fmf_arc_(expr k, a, b) =
  save half;  half := 2angle(1, k);
  if abs k < .05: fmf_bend_(k, a, b)
  else:
    a{(b - a) rotated half}
    for j = 1 upto 3:
      .. (a + (b - a) rotated (half * (4 - j) / 4) * (sind(half * j / 4) / sind half))
         {(b - a) rotated (half * (2 - j) / 2)}
    endfor
    .. {(b - a) rotated -half}b
  fi
enddef;

% Both angles point away from their vertex. An unknown one mirrors the other.
vardef fmf_curve_(expr out, back, looseness, a, b) =
  save chord, arm, s, t;
  chord := if a = b: 0 else: angle(b - a) fi;
  arm := .39looseness * abs(b - a);
  s := if known out: out else: 2chord + 180 - back fi;
  t := if known back: back else: 2chord + 180 - out fi;
  a .. controls (a + arm * dir s) and (b + arm * dir t) .. b
enddef;

% The same, with the angles measured from the chord.
vardef fmf_relative_curve_(expr out, back, looseness, a, b) =
  save turn;  turn := if a = b: 0 else: angle(b - a) fi;
  fmf_curve_(out + turn, back + turn, looseness, a, b)
enddef;

% A path of some shape whose ends are these steps from its vertices.
def fmf_moved_(expr da, db)(text shape)(expr a, b) = shape(a + da, b + db) enddef;
def fmf_straight_(expr a, b) = (a -- b) enddef;

% Finds room at z for self-loop k of n, counted from 0: the angles fmf_from_ and fmf_gap_,
% and the length fmf_size_. A known `wish` picks the gap that holds that angle.
vardef fmf_find_gap_(expr wish, k, n, z)(text neighbours) =
  save a, m, i, s, used, best, mine, slot, mean;  m := 0;  mean := 0;
  for q = neighbours:
    s := if abs(q - z) < .001: 0 else: angle(q - z) fi;
    if s < -179.99: s := 180; fi
    i := m;
    forever: exitif i = 0; exitif a[i - 1] <= s; a[i] := a[i - 1]; i := i - 1; endfor
    a[i] := s;  m := m + 1;  mean := mean + (abs(q - z) - mean) / m;
  endfor
  fmf_size_ := if mean < .001: .45fmf_room_ else: 2/3mean fi;
  if m = 0: a[0] := -90; m := 1; fi
  a[m] := a[0] + 360;
  for g = 0 upto m - 1: used[g] := 0; endfor
  for loop = 0 upto n - 1:
    best := if known wish: m - 1 else: 0 fi;
    for g = 0 upto m - 1:
      if known wish:
        if (a[g] < wish - .001) and (wish + .001 < a[g + 1]): best := g; fi
      elseif (a[g + 1] - a[g]) / (used[g] + 1) > (a[best + 1] - a[best]) / (used[best] + 1) + .001:
        best := g;
      fi
    endfor
    if loop = k: mine := best; slot := used[best]; fi
    used[best] := used[best] + 1;
  endfor
  fmf_gap_ := (a[mine + 1] - a[mine]) / used[mine];
  fmf_from_ := a[mine] + slot * fmf_gap_;
enddef;

vardef fmf_drop_(expr tightness, wish, k, n, z)(text neighbours) =
  save tip;  pair tip;
  fmf_find_gap_(wish, k, n, z)(neighbours);
  if abs tightness > fmf_size_ / 8000: fmf_size_ := fmf_size_ / tightness; fi
  tip := dir(fmf_from_ + fmf_gap_ / 2);
  z{dir(fmf_from_ + fmf_gap_ / 4)} ... (z + fmf_size_ * tip){tip rotated 90}
    ... {-dir(fmf_from_ + 3/4fmf_gap_)}z
enddef;

vardef fmf_ring_(expr diameter, towards, k, n, z)(text neighbours) =
  save d, a;
  fmf_find_gap_(whatever, k, n, z)(neighbours);
  d := if known diameter: diameter else: fmf_size_ fi;
  a := if known towards: towards else: fmf_from_ + fmf_gap_ / 2 fi;
  subpath (0, 8) of (fullcircle shifted (-.5, 0) scaled d rotated (a + 180) shifted z)
enddef;

vardef fmf_petal_(expr out, back, size, z)(text neighbours) =
  save d, turn, tip;  pair tip;
  fmf_find_gap_(whatever, 0, 1, z)(neighbours);
  d := if known size: size else: fmf_size_ fi;
  turn := (back - out + 180) mod 360 - 180;
  tip := dir(out + turn / 2);
  z{dir out} ... (z + d * tip){tip rotated if turn < 0: -90 else: 90 fi} ... {-dir back}z
enddef;

% The time at which p first meets an outline round z, or 0. A number stands for a circle of that radius.
vardef fmf_exit_(expr p, outline, z) =
  if path outline: max(0, xpart(p intersectiontimes (outline shifted z)))
  elseif outline > 0: max(0, xpart(p intersectiontimes (fullcircle scaled 2outline shifted z)))
  else: 0 fi
enddef;

% An outline round the origin, as seen from a point on it or in it.
def fmf_seen_from_(expr outline, z) = (if path outline: outline else: fullcircle scaled 2outline fi shifted -z) enddef;

% The part of p between the outlines a and b, which are centred on za and zb.
def fmf_between_(expr p, a, za, b, zb) =
  subpath (fmf_exit_(p, a, za), length p - fmf_exit_(reverse p, b, zb)) of p
enddef;

vardef fmf_trim_(expr p, a, b) =
  fmf_span_ := if numeric a and numeric b and fmf_is_straight_(p): abs fmf_chord_ else: 0 fi;
  if if fmf_span_ > 0: fmf_span_ > a + b else: false fi:
    (fmf_start_ + a / fmf_span_ * fmf_chord_) -- (fmf_start_ + (1 - b / fmf_span_) * fmf_chord_)
  else:
    fmf_between_(p, a, point 0 of p, b, point infinity of p)
  fi
enddef;

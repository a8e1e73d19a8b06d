% feynmf-lua: what the line options and overlays draw. Loaded when a document first needs it.

input feynmf-lua-overlaps;
input feynmf-lua-weights;

% A wave's or coil's height. While it is 0 they take one that suits their period.
newinternal fmf_amplitude_;
% Positive while strokes are dashed: the length of a dash and its gap.
newinternal fmf_dash_step_;

% The knot at time t of p and d to its left, heading as p does.
pair fmf_ahead_;
def fmf_knot_at_(expr p, t, d) =
  hide(fmf_ahead_ := fmf_heading_(p, t)) (point t of p + fmf_ahead_ zscaled (0, d)){fmf_ahead_}
enddef;

% Gives back the wave or coil q, and puts n dashes on it, so that they fall alike on every period.
vardef fmf_in_step_(expr q, n) =
  if fmf_dash_step_ > 0: fmf_dash_step_ := max(.1, arclength q / n); fi
  q
enddef;

% Lays a pattern that was built along the x axis, to this length, on the straight line last found.
def fmf_on_chord_(expr pattern, span) = (pattern zscaled (fmf_chord_ / span) shifted fmf_start_) enddef;

% A whole number of half-waves, so that both ends lie on the path. Each is one cubic, which is nearly a sine.
vardef fmf_even_wave_(expr p) =
  save span, n, pitch, arm;  pair arm;
  span := arclength p;
  n := fmf_fit_(span, wiggly_len);
  n := if cycle p: 2max(1, round n) else: max(2, round 2n) fi;
  pitch := span / n;
  arm := (.392pitch, 4/3 * if fmf_amplitude_ > 0: fmf_amplitude_ else: fmf_swing_ * wiggly_len fi);
  if fmf_is_straight_(p) and (span > 1):
    save hump, whole;  path hump, whole;
    hump := (0, 0) .. controls arm and (pitch - xpart arm, ypart arm) .. (pitch, 0);
    whole := hump & hump yscaled -1 shifted (pitch, 0);
    fmf_in_step_(fmf_on_chord_(whole for k = 2 step 2 until n - 2: & whole shifted (k * pitch, 0) endfor
      if odd n: & hump shifted ((n - 1) * pitch, 0) fi, n * pitch), n)
  else:
    fmf_lay_(p, (0, 0), arm);
    fmf_in_step_(fmf_laid_
      for k = 1 upto n - 1: fmf_lay_next_(p, (k * pitch, 0), arm if odd k: yscaled -1 fi) fmf_laid_ endfor
      if cycle p: fmf_lay_next_(p, (0, 0), arm) cycle
      else: fmf_lay_next_(p, (span, 0), arm if odd n: yscaled -1 fi) fmf_laid_ fi, n)
  fi
enddef;

% A spring seen from the side: arches on the right that overlap in loops on the left, as in a trochoid.
% The first and last arch are shallower and meet the path at a slant, to keep off the vertex's other lines.
vardef fmf_even_coil_(expr p) =
  save span, n, pitch, overlap, a;
  span := arclength p;  overlap := .42;
  n := max(if span > 1.3curly_len: 2 else: 1 fi, round(fmf_fit_(span, .9curly_len) - if cycle p: 0 else: overlap fi));
  pitch := span / (n if not cycle p: + overlap fi);
  a := if fmf_amplitude_ > 0: fmf_amplitude_ else: .42curly_len fi;
  save low, far, high, wide, narrow, up_arm;  pair low, far, high, wide, narrow, up_arm;
  low := ((.5 + overlap / 2) * pitch, -a);  far := ((1 + overlap) * pitch, 0);  high := ((1 + overlap / 2) * pitch, a);
  wide := (.35pitch, 0);  narrow := (-.165pitch, 0);  up_arm := (0, .55a);
  save end_low, first_arm, last_arm;  pair end_low, first_arm, last_arm;
  end_low := low yscaled .7;  first_arm := -.8up_arm rotated 50;  last_arm := .8up_arm rotated -50;
  if (n > 1) and fmf_is_straight_(p):
    save turn;  path turn;
    turn := far .. controls (far + up_arm) and (high - narrow) .. high .. controls (high + narrow) and ((pitch, 0) + up_arm)
      .. (pitch, 0) .. controls ((pitch, 0) - up_arm) and (low + (pitch, 0) - wide)
      .. (low + (pitch, 0)) .. controls (low + (pitch, 0) + wide) and (far + (pitch, 0) - up_arm) .. (far + (pitch, 0));
    fmf_in_step_(fmf_on_chord_(
      (0, 0) .. controls first_arm and (end_low - wide) .. end_low .. controls (end_low + wide) and (far - up_arm) .. far
      for k = 0 upto n - 3: & turn shifted (k * pitch, 0) endfor
      & (subpath (0, 2) of turn shifted (-pitch, 0) .. controls -up_arm and (end_low - wide)
        .. end_low .. controls (end_low + wide) and (far - last_arm) .. far) shifted ((n - 1) * pitch, 0),
      (n + overlap) * pitch), 3n - 1)
  else:
    % The knots go straight into the path: MetaPost finds an element of an array by walking it.
    fmf_lay_(p, (0, 0), if cycle p: -up_arm else: first_arm fi);
    fmf_in_step_(fmf_laid_
      for k = 0 upto n - 1:
        fmf_lay_next_(p, if (cycle p) or ((k > 0) and (k < n - 1)): low else: end_low fi + (k * pitch, 0), wide) fmf_laid_
        if (k = n - 1) and not cycle p: fmf_lay_next_(p, far + (k * pitch, 0), last_arm) fmf_laid_
        else:
          fmf_lay_next_(p, far + (k * pitch, 0), up_arm) fmf_laid_ fmf_lay_next_(p, high + (k * pitch, 0), narrow) fmf_laid_
          if k = n - 1: fmf_lay_next_(p, (0, 0), -up_arm) cycle
          else: fmf_lay_next_(p, ((k + 1) * pitch, 0), -up_arm) fmf_laid_ fi
        fi
      endfor, if cycle p: 3n else: 3n - 1 fi)
  fi
enddef;

% Takes a knot of a pattern along the x axis, and the step to its next control point, to their places along p.
pair fmf_laid_, fmf_arm_;
def fmf_lay_(expr p, knot, arm) =
  fmf_t_ := arctime xpart knot of p;  fmf_arm_ := fmf_heading_(p, fmf_t_);
  fmf_laid_ := point fmf_t_ of p + fmf_arm_ zscaled (0, ypart knot);  fmf_arm_ := fmf_arm_ zscaled arm
enddef;
% The join from the last such knot to the next.
def fmf_lay_next_(expr p, knot, arm) =
  .. controls (fmf_laid_ + fmf_arm_) and hide(fmf_lay_(p, knot, arm)) (fmf_laid_ - fmf_arm_) ..
enddef;

% The path that runs d to the left of p.
vardef fmf_offset_(expr p, d) =
  if d = 0: p
  elseif fmf_is_straight_(p): p shifted (d * fmf_heading_(p, 0) rotated 90)
  else:
    for k = 0 upto 4length p - 1: fmf_knot_at_(p, k / 4, d) .. endfor
    if cycle p: cycle else: fmf_knot_at_(p, length p, d) fi
  fi
enddef;

% Starts q at the point z, which is s along it.
vardef fmf_joined_(expr q, s, z) =
  if unknown s: q
  elseif fmf_is_straight_(q): z -- point 1 of q
  else: z .. fmf_stretch_(q, min(max(s, 0) + 3, arclength q / 2), arclength q) fi
enddef;

% The path d to the left of the whole line, cut at the outlines a and b of its ends. Where it joins another at
% its start or end, it does so at za or zb, which is sa or sb from there.
path fmf_whole_;
newinternal fmf_joining_;  fmf_joining_ := 1;  % but not on the sample of fmf_measure_
vardef fmf_track_(expr d, a, b, sa, za, sb, zb) =
  save q;  path q;
  q := fmf_offset_(fmf_whole_, d);
  if fmf_joining_ > 0: q := reverse fmf_joined_(reverse fmf_joined_(q, sa, za), sb, zb); fi
  fmf_between_(q, a, point 0 of fmf_whole_, b, point length fmf_whole_ of fmf_whole_)
enddef;

% Draws one strand along a track.
vardef fmf_strand_(expr track)(text strand) = save fmf_p_;  path fmf_p_;  fmf_p_ := track;  strand enddef;

% Finds how far a line's ink reaches to its left and right, by drawing it on a straight sample.
vardef fmf_measure_(text line) =
  save fmf_span_of_, fmf_sample_;  picture fmf_sample_;
  fmf_span_of_ := max(1, arclength fmf_p_);
  save fmf_p_, fmf_whole_;  path fmf_p_, fmf_whole_;
  fmf_whole_ := fmf_p_ := (0, 0) -- (fmf_span_of_, 0);
  interim fmf_joining_ := 0;
  fmf_sample_ := image(line);
  fmf_left_ := max(0, ypart urcorner fmf_sample_);
  fmf_right_ := max(0, -ypart llcorner fmf_sample_);
enddef;

% The same, remembered under a number. A short line may lack the full width of its arrowhead or coil.
def fmf_measure_once_(expr kind)(text line) =
  if arclength fmf_p_ < 2.5max(arrow_len, curly_len): fmf_measure_(line);
  elseif known fmf_reaches_[kind]: fmf_left_ := xpart fmf_reaches_[kind];  fmf_right_ := ypart fmf_reaches_[kind];
  else: fmf_measure_(line);  fmf_reaches_[kind] := (fmf_left_, fmf_right_); fi
enddef;

% The part of p between two distances from its start.
def fmf_stretch_(expr p, first, last) = subpath (arctime first of p, arctime last of p) of p enddef;

% Tells Lua how the line in fmf_p_ leaves its two ends, and the values.
def fmf_ends_(expr call)(text values) =
  fmf_tell_(call for fmf_value_ = arclength fmf_p_, values: & fmf_sep_ & fmf_field_(fmf_value_) endfor)
    (fmf_xy_(fmf_heading_(fmf_p_, 0)) fmf_xy_(-fmf_heading_(fmf_p_, length fmf_p_)))
enddef;

% A straight arrowhead on a curve. It lies halfway between the chord and the curve's own middle.
vardef fmf_chord_head_(expr p, fraction, behind, ahead) =
  save s, first, last, tip, tail;  pair tip, tail;
  s := arclength subpath (0, fraction * length p) of p;
  first := max(s - behind, 0);  last := min(s + ahead, arclength p);
  tip := point arctime last of p of p;
  tail := point arctime first of p of p - tip;
  (tail rotated arrow_ang -- (0, 0) -- tail rotated -arrow_ang -- cycle)
    shifted .5[tip, point arctime .5[first, last] of p of p - tail / 2]
enddef;

% How far along p a head of this size starts, if it is centred at a fraction of the length.
def fmf_head_start_(expr p, fraction, size) = max(0, min(fraction * arclength p - size / 2, arclength p - size)) enddef;

% An arrowhead centred at a fraction of the length. It goes through marrow, so a redefinition holds.
vardef fmf_arrow_at_(expr p, fraction, size, spread) =
  save s, q;  path q;
  s := fmf_head_start_(p, fraction, size);
  q := fmf_stretch_(p, s, min(s + size, arclength p));
  fmf_set_(arrow_len)(size);  fmf_set_(arrow_ang)(spread * arrow_ang);
  if point 0 of q <> point length q of q:
    cfill marrow((-1)[point 0 of q, point length q of q] -- 2[point 0 of q, point length q of q], 4/9);
  fi
enddef;

% Draws the line in stretches that stop at arrowheads. Each is a pair of its fraction and its size, in rising order.
vardef fmf_parted_(expr fmf_full_)(text stops)(text line) =
  save fmf_done_, fmf_next_, fmf_head_size_, fmf_p_;  path fmf_p_;
  fmf_done_ := 0;
  for fmf_stop_ = stops, whatever:
    if pair fmf_stop_:
      fmf_head_size_ := ypart fmf_stop_;
      fmf_next_ := fmf_head_start_(fmf_full_, xpart fmf_stop_, fmf_head_size_) + .1fmf_head_size_;
    else: fmf_next_ := arclength fmf_full_; fi
    if fmf_next_ > fmf_done_ + .11fmf_head_size_:
      fmf_p_ := fmf_stretch_(fmf_full_, fmf_done_, fmf_next_);
      % A stub has no room for a pattern.
      if arclength fmf_p_ < fmf_head_size_ / 2: cdraw fmf_p_; else: line fi
    fi
    fmf_done_ := max(fmf_done_, fmf_next_ + .8fmf_head_size_);
  endfor
enddef;

% Strokes of this size through the point at a fraction of p, at these angles to it.
vardef fmf_insertion_(expr p, fraction, size)(text angles) =
  save t;  t := fmf_time_(p, fraction);
  for turn = angles:
    if fmf_faint_ > 0: cfill fmf_rounded_((size / 2, .001), fmf_pen_width_ / 2) else: cdraw ((-.5, 0) -- (.5, 0)) scaled size fi
      rotated turn zscaled fmf_heading_(p, t) shifted point t of p;
  endfor
enddef;

def fmf_dot_on_(expr p, fraction, size) =
  cfill fullcircle scaled size shifted point fmf_time_(p, fraction) of p
enddef;

def fmf_thin_pen_(expr share) = save currentpen;  pen currentpen;  currentpen := pencircle scaled (share * thin) enddef;

% An arrow along q with 0, 1 or 2 tips, which have this share of the usual length.
vardef fmf_thin_arrow_(expr q, tips, share) =
  fmf_set_(arrow_len)(share * (arrow_len - fmf_longer_) + fmf_head_growth_ * max(0, fmf_pen_width_ - .8thin));
  fmf_set_(arrow_ang)(1.35arrow_ang);
  draw fmf_stretch_(q, if tips > 1: arrow_len / 2 else: 0 fi, max(0, arclength q if tips > 0: - arrow_len / 2 fi))
    withcolor foreground;
  if tips > 0: cfill fmf_chord_head_(q, 1, arrow_len, 0); fi
  if tips > 1: cfill fmf_chord_head_(reverse q, 1, arrow_len, 0); fi
enddef;

% Such an arrow beside p: centred at a fraction, d to the left, backwards if `span` is negative.
vardef fmf_momentum_(expr p, fraction, d, span, tips) =
  save q, all, half, middle;  path q;
  all := arclength p;  half := min(abs span, all) / 2;
  middle := min(max(fraction * all, half), all - half);
  q := fmf_offset_(fmf_stretch_(p, middle - half, middle + half), d);
  fmf_thin_arrow_(if span < 0: reverse fi q, tips, .45);
enddef;

% A line of colour flow along a track, with its arrowhead at a fraction. It stops short of its ends by so much.
vardef fmf_flow_(expr track, first, last, backwards, fraction) =
  save q;  path q;
  q := fmf_stretch_(track, min(first, arclength track / 4), arclength track - min(last, arclength track / 4));
  if backwards: q := reverse q; fi
  draw q withpen pencircle scaled .7thin withcolor foreground;
  fmf_arrow_at_(q, if backwards: 1 - fi fraction, .5arrow_len, 1.35);
enddef;

% A curly brace from a to b that points to the left.
vardef fmf_brace_(expr a, b, depth) =
  save span, r, half;  path half;
  span := max(abs(b - a), .1);  r := min(depth / 2, span / 4);
  half := (0, 0){1, 3} .. {right}(r, depth / 2) -- (span / 2 - r, depth / 2){right} .. {1, 3}(span / 2, depth);
  (half -- reverse half xscaled -1 shifted (span, 0)) zscaled ((b - a) / span) shifted a
enddef;

% Runs drawing code for its size alone, so that a covered part of a slide keeps its room.
vardef fmf_unseen_(text code) =
  save fmf_art_, fmf_blank_;  picture fmf_art_, fmf_blank_;
  fmf_art_ := image(code);  fmf_blank_ := nullpicture;
  if length fmf_art_ > 0:
    setbounds fmf_blank_ to llcorner fmf_art_ -- lrcorner fmf_art_ -- urcorner fmf_art_ -- ulcorner fmf_art_ -- cycle;
    addto currentpicture also fmf_blank_;  addto fmf_hidden_ also fmf_art_;
  fi
enddef;

% Adds all that is hidden to the picture. fmf_shown_ keeps it as it was.
picture fmf_shown_;
def fmf_reveal_ = fmf_shown_ := currentpicture;  addto currentpicture also fmf_hidden_ enddef;

def fmf_guide_(expr p, colour) = draw p withpen pencircle scaled .3 withcolor colour enddef;

vardef fmf_grid_ =
  for k = 0 upto 10:
    fmf_guide_((k / 10 * w, 0) -- (k / 10 * w, h), if k mod 5 = 0: (.55, .7, 1) else: (.82, .89, 1) fi);
    fmf_guide_((0, k / 10 * h) -- (w, k / 10 * h), if k mod 5 = 0: (.55, .7, 1) else: (.82, .89, 1) fi);
  endfor
enddef;

% Leaves out the outlines of fills until the end of the group.
def fmf_no_strokes_ = save fmf_stroke_;  def fmf_stroke_(expr p, colour) = enddef enddef;

% Breaks every stroke into dashes until the end of the group.
def fmf_dash_ =
  interim fmf_even_ := 1;  interim linecap := butt;  interim fmf_dash_step_ := max(.1, .7dash_len);
  fmf_dash_with_(dashpattern(off .14 on .72 off .14) scaled fmf_dash_step_)
enddef;
def fmf_dash_with_(text pattern) =
  save fmf_before_;  let fmf_before_ = _op_;
  save _op_;  def _op_ = fmf_before_ dashed pattern enddef
enddef;

% Tells Lua the path of the line being drawn, in so many steps for each segment of a curve. Then come what
% fmf_measure_ found, its length, and the number under which fmf_paths_ keeps it.
def fmf_survey_(expr call, steps) =
  fmf_path_count_ := fmf_path_count_ mod 30000 + 1;  fmf_paths_[fmf_path_count_] := fmf_p_;
  fmf_tell_(call)(
    if fmf_is_straight_(fmf_p_): fmf_xy_(fmf_start_) fmf_xy_(point 1 of fmf_p_)
    else: fmf_samples_(fmf_p_, max(1, min(96, steps * length fmf_p_))) fi
    fmf_xy_((fmf_left_, fmf_right_)) fmf_xy_((arclength fmf_p_, fmf_path_count_)))
enddef;

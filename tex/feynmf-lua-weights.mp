% feynmf-lua: keeps heads, patterns and gaps in view at every pen. lua/drawing/weights.lua is the other end.
% Each setting lasts to the end of the group.

% By how much the parameters take the pen to be wider than `thin', and how much longer heads have become.
newinternal fmf_growth_, fmf_longer_;
% What a head gains for each bp of pen.
fmf_head_growth_ := 3.2;
% The height of a wave, as a share of its period.
newinternal fmf_swing_;  fmf_swing_ := .17;

% Suits the parameters to a pen of this width.
def fmf_grow_(expr weight) = fmf_grow_by_(max(0, weight - thin) - fmf_growth_) enddef;
def fmf_grow_by_(expr more) =
  if more <> 0:
    interim fmf_growth_ := fmf_growth_ + more;
    fmf_lengthen_(fmf_head_growth_ * more);
    fmf_set_(wiggly_len)(wiggly_len + 5more);  fmf_set_(curly_len)(curly_len + 5more);
    fmf_set_(zigzag_len)(zigzag_len + 3more);  fmf_set_(zigzag_width)(zigzag_width + more);
    fmf_set_(dash_len)(dash_len + 3more);  fmf_set_(dot_len)(dot_len + 3.5more);
  fi
enddef;

def fmf_lengthen_(expr more) = interim fmf_longer_ := fmf_longer_ + more;  fmf_set_(arrow_len)(arrow_len + more) enddef;

% As wide as the pen, but at least so wide, unless that would be out of all proportion.
def fmf_seen_gap_(expr least) = max(fmf_pen_width_, min(least, 3.5fmf_pen_width_)) enddef;

% Gives double lines this gap. Their heads and patterns grow with their whole width.
def fmf_double_(expr gap) =
  interim fmf_double_gap_ := gap;  fmf_grow_((2fmf_pen_width_ + gap) / 3);
  fmf_lengthen_(max(0, 2(2fmf_pen_width_ + gap) + 6thin - arrow_len));
  fmf_set_(wiggly_len)(max(wiggly_len, 3.6(2fmf_pen_width_ + gap)));
  fmf_set_(curly_len)(max(curly_len, 3.2(2fmf_pen_width_ + gap)))
enddef;

% On a straight line the two strokes are drawn apart: a screen may round the edges of one wide stroke to nothing.
vardef fmf_spaced_double_(expr p) =
  save fmf_pen_, fmf_side_;  pen fmf_pen_;  pair fmf_side_;  fmf_pen_ := currentpen;
  interim linecap := butt;
  if fmf_is_straight_(p) and (fmf_rub_ = 0):
    fmf_side_ := .5(fmf_double_gap_ + fmf_pen_width_) * fmf_heading_(p, 0) rotated 90;
    currentpen := pencircle scaled fmf_double_gap_;  fmf_stroke_(p, background);
    currentpen := fmf_pen_;  cdraw p shifted fmf_side_;  cdraw p shifted -fmf_side_;
  else:
    currentpen := pencircle scaled (fmf_double_gap_ + 2fmf_pen_width_);  cdraw p;
    currentpen := pencircle scaled fmf_double_gap_;  fmf_stroke_(p, background);
    currentpen := fmf_pen_;
  fi
enddef;

% Rounds off the start of a double line behind all lines, and clears its gap there in front of them.
vardef fmf_junction_(expr p) =
  save whole;  whole := fmf_double_gap_ + 2fmf_pen_width_;
  addto fmf_back_ doublepath point 0 of p withpen pencircle scaled whole withcolor foreground;
  addto fmf_front_ doublepath subpath (0, arctime min(2whole, arclength p / 4) of p) of p
    withpen pencircle scaled fmf_double_gap_ withcolor background;
enddef;

% Makes a wave swing well clear of a solid line through its middle.
def fmf_clear_of_spine_ =
  interim fmf_swing_ := .27;  fmf_set_(wiggly_len)(max(wiggly_len, min(1.4wiggly_len, 16fmf_pen_width_)))
enddef;

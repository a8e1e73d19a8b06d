% feynmf-lua: arrowheads, waves and the line styles.
% feynmf-lua-traits.def lists the styles.

% Positive while waves are spaced by length, not by the path's time.
newinternal fmf_even_;
% Positive while the line's options place its arrows, and the style is to leave out its own.
newinternal fmf_mute_;
% The gap in a double line. While it is 0, the gap is as wide as the pen.
newinternal fmf_double_gap_;

% From the start of p until it is d away, as the crow flies.
vardef fmf_piece_(expr p, d) =
  fmf_t_ := if d > 0: xpart(p intersectiontimes (fullcircle scaled 2d shifted point 0 of p)) else: 0 fi;
  if fmf_t_ < 0: p else: subpath (0, fmf_t_) of p fi
enddef;

pair fmf_tip_, fmf_tail_;
path fmf_barbs_;  fmf_barb_angle_ := 4000;
vardef fmf_head_(expr p, fraction, behind, ahead) =
  fmf_span_ := if fmf_is_straight_(p): abs fmf_chord_ else: 0 fi;
  if fmf_span_ > 1:
    if arrow_ang <> fmf_barb_angle_:
      fmf_barb_angle_ := arrow_ang;  fmf_barbs_ := (dir arrow_ang -- (0, 0) -- dir -arrow_ang -- cycle);
    fi
    fmf_tip_ := point fraction + ahead / fmf_span_ of p;
    fmf_barbs_ zscaled (point fraction - behind / fmf_span_ of p - fmf_tip_) shifted fmf_tip_
  elseif fmf_even_ > 0: fmf_chord_head_(p, fraction, behind, ahead)
  else:
    save q;  path q;
    q := reverse fmf_piece_(subpath (fraction * length p, 0) of p, behind)
      -- fmf_piece_(subpath (fraction * length p, length p) of p, ahead);
    fmf_tip_ := point length q of q;
    q := q shifted -fmf_tip_;
    (q rotated arrow_ang & reverse q rotated -arrow_ang -- cycle) shifted fmf_tip_
  fi
enddef;

vardef marrow(expr p, fraction) = fmf_head_(p, fraction, 1/3arrow_len, 2/3arrow_len) enddef;
vardef harrow(expr p, fraction) = fmf_head_(p, fraction, arrow_len, 0) enddef;
vardef tarrow(expr p, fraction) = fmf_head_(p, fraction, 0, arrow_len) enddef;
vardef arrow expr p = marrow(p, .5) enddef;

fmf_max_periods_ := 4000;

% How many periods of this length fit, as a fraction.
vardef fmf_fit_(expr span, period) =
  if (period <= 0) or (period < span / fmf_max_periods_): errmessage "fmf periods"; 1 else: span / period fi
enddef;

% The number of periods. On a straight line every period is alike, and fmf_pace_ is the step from one
% to the next. Otherwise fmf_pace_ is zero.
pair fmf_pace_;
vardef fmf_periods_(expr p, period) =
  fmf_pace_ := if fmf_is_straight_(p): fmf_chord_ else: (0, 0) fi;
  fmf_t_ := -floor -fmf_fit_(if fmf_pace_ = (0, 0): pixlen(p, 10) else: abs fmf_pace_ fi, period);
  if fmf_t_ < 1: fmf_t_ := 1; fi
  fmf_pace_ := fmf_pace_ / fmf_t_;
  fmf_t_
enddef;

% Copies of a path from `first` to `last` paces along.
def fmf_repeat_(expr unit, first, last) = unit shifted (first * fmf_pace_) for k = first + 1 upto last: & unit shifted (k * fmf_pace_) endfor enddef;

% Crosses p at time t, turned by an angle.
def fmf_across_(expr p, t, turn) = (point t of p){(postcontrol t of p - precontrol t of p) rotated turn} enddef;

vardef wiggly expr p =
  if fmf_even_ > 0: fmf_even_wave_(p)
  else:
    save n, m;  n := fmf_periods_(p, wiggly_len);  m := length p;
    if fmf_pace_ = (0, 0):
      for k = 0 upto n - 1:
        fmf_across_(p, k / n * m, wiggly_slope) .. fmf_across_(p, (k + .5) / n * m, -wiggly_slope) ..
      endfor
      if cycle p: cycle else: fmf_across_(p, m, wiggly_slope) fi
    else:
      fmf_tip_ := fmf_pace_ rotated wiggly_slope;
      (fmf_repeat_((0, 0){fmf_tip_} .. .5fmf_pace_{fmf_pace_ rotated -wiggly_slope} .. fmf_pace_{fmf_tip_}, 0, n - 1))
        shifted point 0 of p
    fi
  fi
enddef;

vardef curly expr p =
  if fmf_even_ > 0: fmf_even_coil_(p)
  else:
    save n, m;  n := fmf_periods_(p, curly_len);  m := length p;
    if (n < 3) or (fmf_pace_ = (0, 0)):
      if not cycle p: fmf_across_(p, 0, -90) .. fi
      for k = if cycle p: 0 else: 1 fi upto n - 1:
        fmf_across_(p, (k + .33) / n * m, 90) .. fmf_across_(p, (k - .33) / n * m, -90) ..
      endfor
      if cycle p: cycle else: fmf_across_(p, m, 90) fi
    else:
      fmf_tip_ := (-ypart fmf_pace_, xpart fmf_pace_);  fmf_tail_ := .33fmf_pace_;
      ((0, 0){-fmf_tip_} .. (fmf_pace_ + fmf_tail_){fmf_tip_} .. (fmf_pace_ - fmf_tail_){-fmf_tip_}
        & fmf_repeat_((-fmf_tail_){-fmf_tip_} .. (fmf_pace_ + fmf_tail_){fmf_tip_} .. (fmf_pace_ - fmf_tail_){-fmf_tip_}, 1, n - 2)
        & ((n - 1) * fmf_pace_ - fmf_tail_){-fmf_tip_} .. (n * fmf_pace_){fmf_tip_}) shifted point 0 of p
    fi
  fi
enddef;

% The time at a fraction of the way along p, once fmf_periods_ has run for it.
def fmf_way_(expr p, fraction) = if (fmf_even_ > 0) and (fmf_pace_ = (0, 0)): fmf_time_(p, fraction) else: (fraction * length p) fi enddef;
def fmf_beside_(expr p, t, d) = (point t of p + d * fmf_heading_(p, t) rotated 90) enddef;

vardef zigzag expr p =
  save n;  n := fmf_periods_(p, zigzag_len);
  if not cycle p: point 0 of p -- fi
  for k = 0 upto n - 1:
    fmf_beside_(p, fmf_way_(p, (k + 1/3) / n), zigzag_width)
      -- fmf_beside_(p, fmf_way_(p, (k + 2/3) / n), -zigzag_width) --
  endfor
  if cycle p: cycle else: point infinity of p fi
enddef;

vardef fermion expr p = cfill arrow p; p enddef;
vardef photon expr p = wiggly p enddef;
vardef gluon expr p = curly p enddef;

% Even dashes reach both ends of an open line.
vardef fmf_dashes_(expr p)(text stroke) =
  save fmf_n_, fmf_all_;
  fmf_all_ := fmf_n_ := fmf_periods_(p, dash_len);
  if (fmf_even_ > 0) and not cycle p: fmf_all_ := fmf_n_ - .5; fi
  for k = 0 upto fmf_n_ - 1:
    stroke subpath (fmf_way_(p, k / fmf_all_), fmf_way_(p, (k + .5) / fmf_all_)) of p;
  endfor
enddef;

vardef fmf_dots_(expr p, size, colour) =
  save n, nib;  pen nib;
  n := fmf_periods_(p, if fmf_even_ > 0: .65 fi dot_len);
  nib := currentpen scaled if (fmf_even_ > 0) and (size = 1): 1.35 else: size fi;
  for k = 0 upto n: draw point fmf_way_(p, k / n) of p withpen nib withcolor colour; endfor
enddef;

def fmf_arrow_(expr p) = if fmf_mute_ = 0: cfill arrow p; fi enddef;
def fmf_big_arrow_(expr p) = if fmf_mute_ = 0: shrink(1.5); cfill arrow p; endshrink; fi enddef;

vardef draw_plain expr p = cdraw p; enddef;
vardef draw_phantom expr p = enddef;
vardef draw_wiggly expr p = cdraw wiggly p; enddef;
vardef draw_curly expr p = cdraw curly p; enddef;
vardef draw_zigzag expr p = cdraw zigzag p; enddef;
vardef draw_dashes expr p = fmf_dashes_(p)(cdraw); enddef;
vardef draw_dots expr p = fmf_dots_(p, 1, foreground); enddef;
vardef draw_double expr p =
  if fmf_double_gap_ > 0: fmf_spaced_double_(p);
  else:
    save fmf_pen_;  pen fmf_pen_;  fmf_pen_ := currentpen;
    currentpen := fmf_pen_ scaled 3;  ccutdraw p;
    currentpen := fmf_pen_;  fmf_stroke_(p, background);
  fi
enddef;

vardef draw_dbl_plain expr p = draw_double p; enddef;
vardef draw_dbl_wiggly expr p = draw_double wiggly p; enddef;
vardef draw_dbl_curly expr p = draw_double curly p; enddef;
vardef draw_dbl_zigzag expr p = draw_double zigzag p; enddef;
vardef draw_dbl_dashes expr p = fmf_dashes_(p)(draw_double); enddef;
vardef draw_dbl_dots expr p =
  save fmf_inner_;  fmf_inner_ := if fmf_double_gap_ > 0: fmf_double_gap_ / max(.05, fmf_pen_width_) else: 1 fi;
  fmf_dots_(p, fmf_inner_ + 2, foreground);  fmf_dots_(p, fmf_inner_, background);
enddef;

% The middle of p, on which three dots lie.
vardef fmf_ellipsis_(expr p) =
  save half;  half := min(arclength p / 4, max(5fmf_pen_width_, .8arrow_len, arclength p / 6));
  subpath (arctime arclength p / 2 - half of p, arctime arclength p / 2 + half of p) of p
enddef;
vardef draw_ellipsis expr p =
  for k = 0, .5, 1:
    draw point fmf_time_(p, k) of p withpen pencircle scaled (fmf_pen_width_ + .14arrow_len) withcolor foreground;
  endfor
enddef;

vardef draw_plain_arrow expr p = cdraw p; fmf_arrow_(p) enddef;
vardef draw_phantom_arrow expr p = fmf_arrow_(p) enddef;
vardef draw_dashes_arrow expr p = draw_dashes p; fmf_arrow_(p) enddef;
vardef draw_dots_arrow expr p = draw_dots p; fmf_arrow_(p) enddef;
vardef draw_wiggly_arrow expr p = draw_wiggly p; fmf_arrow_(p) enddef;
vardef draw_curly_arrow expr p = draw_curly p; fmf_big_arrow_(p) enddef;
vardef draw_zigzag_arrow expr p = draw_zigzag p; fmf_big_arrow_(p) enddef;
vardef draw_dbl_plain_arrow expr p = draw_double p; fmf_big_arrow_(p) enddef;
vardef draw_dbl_dashes_arrow expr p = draw_dbl_dashes p; fmf_big_arrow_(p) enddef;
vardef draw_dbl_dots_arrow expr p = draw_dbl_dots p; fmf_big_arrow_(p) enddef;
vardef draw_dbl_wiggly_arrow expr p = draw_dbl_wiggly p; fmf_big_arrow_(p) enddef;
vardef draw_dbl_curly_arrow expr p = draw_dbl_curly p; fmf_big_arrow_(p) enddef;
vardef draw_dbl_zigzag_arrow expr p = draw_dbl_zigzag p; fmf_big_arrow_(p) enddef;

vardef draw_vanilla expr p = draw_plain p enddef;
vardef draw_fermion expr p = draw_plain_arrow p enddef;
vardef draw_quark expr p = draw_plain_arrow p enddef;
vardef draw_electron expr p = draw_plain_arrow p enddef;
vardef draw_photon expr p = draw_wiggly p enddef;
vardef draw_boson expr p = draw_wiggly p enddef;
vardef draw_gluon expr p = draw_curly p enddef;
vardef draw_scalar expr p = draw_dashes_arrow p enddef;
vardef draw_ghost expr p = draw_dots_arrow p enddef;
vardef draw_heavy expr p = draw_dbl_plain_arrow p enddef;
vardef draw_double_arrow expr p = draw_dbl_plain_arrow p enddef;
vardef draw_higgs expr p = draw_dashes p enddef;
vardef draw_graviton expr p = draw_dbl_wiggly p enddef;
vardef draw_gaugino expr p = draw_wiggly p; cdraw p; enddef;
vardef draw_gluino expr p = draw_curly p; cdraw p; enddef;
vardef draw_majorana expr p = cdraw p; if fmf_mute_ = 0: cfill marrow(p, .25); cfill marrow(reverse p, .25); fi enddef;
vardef draw_anti_majorana expr p = cdraw p; if fmf_mute_ = 0: cfill marrow(p, .75); cfill marrow(reverse p, .75); fi enddef;

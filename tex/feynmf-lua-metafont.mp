% feynmf-lua: the METAFONT operations that styles written for feynmf use. There are no pixels here, so a
% sharp length equals the plain one, and ink is painted over, not counted.

% TeX doubles a # on its way here.
forsuffixes $ = mm, cm, pt, bp, pc, dd, cc, in, fmf_shrinkables_: $.# := $.## := $; endfor
def define_pixels(text names) =
  forsuffixes $ = names: $ := if known $.#: $.# else: $.## fi; endfor
enddef;
let define_whole_pixels = define_pixels;
let define_blacker_pixels = define_pixels;
let define_whole_blacker_pixels = define_pixels;
vardef hround primary x = x enddef;
vardef vround primary y = y enddef;
hppp := vppp := pt;
transform currenttransform;  currenttransform := identity;

def mode_setup = enddef;
let openit = mode_setup;  let showit = mode_setup;  let cullit = mode_setup;

def withweight primary weight = if weight < 0: withcolor background fi enddef;
% Only the culls that keep all ink have a meaning.
def cull expr p = draw nullpicture enddef;
def fmf_culled_(expr p, all) =
  begingroup if not all: errmessage "A cull that counts layers of ink needs METAFONT. Use clip or erase"; fi p endgroup
enddef;
primarydef p keeping r = fmf_culled_(p, (xpart r > 0) and (xpart r <= 1) and (ypart r > 2)) enddef;
primarydef p dropping r = fmf_culled_(p, (xpart r <= 0) and (ypart r >= 0) and (ypart r < 1)) enddef;

% A preamble's own \fmffile may write feynmf's header.
def require_RCS_revision expr revision = enddef;

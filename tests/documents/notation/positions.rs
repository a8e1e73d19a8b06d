//! The rule that orients a graph, and vertices that are placed by hand. The labels show where the vertices are.

use super::*;

#[test]
fn the_legs_take_their_sides() {
    // `A<B`: A is left of B. `A/B`: A is above B. `A=B`: they are level.
    let cases = [
        ("{A -- v -- B, C -- v -- D}", "A<B C<D A/C B/D"),
        ("{v -- [anti fermion] A, v -- [fermion] B, v -- [fermion] C}", "A<B A<C B/C"),
        ("[horizontal=a to b]{A -- a -- B, a -- b, C -- b -- D}", "A<D B<C B/A C/D"),
        ("[horizontal'=a to b]{A -- a -- B, a -- b, C -- b -- D}", "A<C B<D A/B D/C"),
        ("[horizontal=b to a]{A -- a -- B, a -- b, C -- b -- D}", "C<A C<B D<A D<B"),
        ("[vertical=a to b]{A -- a -- B, a -- b, C -- b -- D}", "A<B C<D A/C B/D"),
        ("[vertical'=a to b]{A -- a -- B, C -- b -- D, a -- b}", "B<A D<C A/C B/D"),
        ("[vertical=b to a]{A -- a -- B, C -- b -- D, a -- b}", "A<B C<D C/A D/B"),
        ("[horizontal=A to v]{A -- v -- B, v -- w, C -- w -- D}", "A<B A<C A<D B/C C/D"),
        ("[vertical=A to v]{A -- v -- {B, C}}", "A/B A/C B<C"),
        ("[horizontal=A to B]{A -- a -- B, C -- b -- D, a -- b}", "A=B A<B C<D A/C B/D"),
        ("[horizontal=B to A]{A -- a -- b -- B, a -- b}", "A=B B<A"),
        ("[vertical=A to B]{{A, B} -- a -- b -- {C, D}}", "A/B C/D A<C B<D"),
        ("[layered layout, horizontal=a to b]{{A, B} -- a -- b -- {C, D}}", "A<C B<D A/B C/D"),
        ("[layered layout]{A -- v -- {B, C}}", "A/B A/C B<C"),
        ("[layered layout, grow=left]{A -- v -- {B, C}}", "B<A C<A B/C"),
        ("[horizontal=A to v, rotate=90]{A -- v -- {B, C}}", "B/A C/A B<C"),
        ("[incoming={D, C}]{A -- a -- C, a -- b, B -- b -- D}", "C<A D<B C/D A/B"),
        ("[incoming=C, outgoing={A, B}]{A -- v -- B, v -- C}", "C<A C<B B/A"),
        ("[time=up]{{A, B} -- v -- w -- {C, D}}", "A<B C<D C/A D/B A=B"),
        ("[time=up, incoming={B, A}, outgoing={C, D}]{{A, B} -- v -- w -- {C, D}}", "B<A C<D C/A"),
        ("[time=up]{A -- v -- {B, C}, D [right=2cm of A] -- [gluon] v}", "A<D A=D B/A"),
        ("[orient=-90]{A -- v -- {B, C}}", "A/B A/C"),
        ("[vertical=n to w]{A -- n -- e, B -- e -- s -- w -- n, C -- s, D -- w}", "A<B D<C A/D B/C"),
        ("{A -- [fermion] v -- [fermion] B, v -- [scalar] x [cross, label=X]}", "A=B A<X X<B X/A"),
        (
            "{B -- [anti fermion] b, A -- [fermion] a -- [fermion] b, A -- [photon] b, a -- [photon] B}",
            "A=B A<B",
        ),
        // Names play no part.
        (
            "[horizontal=e1 to n1]{e1 [as=W] -- a -- n1 [as=X], n2 [as=Y] -- b -- e2 [as=Z], a -- b}",
            "W<X Y<Z W/Y",
        ),
        // Named legs keep their order, and cross if they must.
        (
            "[small, incoming={B, A}, outgoing={D, C}]{A -- a [dot] -- D, B -- b [dot] -- C, a -- b -- a}",
            "A/B C/D B<D",
        ),
        ("[incoming={B, A}, outgoing={D, C}]{A -- D, B -- C}", "A/B C/D A<D B<C"),
        // A guess gives way where it would make lines cross. Two legs that are written as incoming are no guess.
        (
            "{A -- x -- B, C -- y -- D, x -- m -- y, m -- h, E -- [fermion] h -- [fermion] F}",
            "A<B C<D A<E A<F",
        ),
        ("{A -- a -- b -- B, C -- c -- d -- D, a -- d, b -- c}", "A<B A<D C<B C<D"),
        // A place or a note keeps the direction of time.
        ("{A -- a, B -- b, a -- c -- b -- a, c -- d -- {C, D}, d [right=1cm of c]}", "A/B C/D A<C B<D"),
        ("{A -- v -- {B, C}, E [above=1cm of v] -> v}", "A<E E<B B/C"),
        ("{{A, B} -- v -- {C, D}, E [below=8mm of B] -> F [right=3cm of E]}", "A/B C/D A<C B/E E=F"),
        // The order of mention gives way where it would make lines cross.
        ("{A -- a, B -- b, c -- C, d -- D, a -- b -- c -- d -- a}", "A/B D/C A<D B<C"),
        // An invisible line makes neighbours.
        ("{A -- v -- {B, C, D}, B -- [draw=none] D, A -- [draw=none] B}", "A<B B/D D/C"),
        ("[vertical=a to b]{A -- a, B -- [fermion] a, a -- b, C -- b -- D, A -- [draw=none] C}", "A<B C<D"),
        // An axis may point against the first sketch, and a triangle on an exchange is symmetric.
        ("[horizontal=A to B]{A -- [half left] B -- [half left] A}", "A<B"),
        ("[horizontal=B to A]{A -- [half left] B -- [half left] A}", "B<A"),
        ("[vertical=e to f]{A -- b -- c -- B, b -- e -- c, e -- f, C -- f -- D}", "A=B C=D A<B"),
    ];
    let project =
        Project::with(&cropped(PACKAGE, &cases.map(|(graph, _)| lettered(r"\fmfdiagram", graph, false))));
    project.run(NATIVE).assert_clean();
    let (pages, mut broken) = (Words::of_pages(&project), Vec::new());
    assert_eq!(pages.len(), cases.len());
    for ((graph, relations), words) in cases.iter().zip(&pages) {
        for relation in relations.split(' ') {
            let (first, second) = (words.at(&relation[..1]), words.at(&relation[2..]));
            let holds = match &relation[1..2] {
                "<" => first.0 < second.0 - 10.0,
                "/" => first.1 > second.1 + 10.0,
                _ => (first.1 - second.1).abs() < 2.0,
            };
            broken.extend((!holds).then(|| format!("{graph}: {relation}")));
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn placed_vertices_are_where_they_were_put() {
    // B is at (3,0) from A, and C at (3,2). Each case gives the place of P, in cm.
    let cases = [
        ("at={(1,-2)}", (0.0, -3.0)),
        ("x=2, y=2cm", (1.0, 1.0)),
        ("at=(180:10mm)", (-2.0, -1.0)),
        ("left=1cm of A", (-1.0, 0.0)),
        ("below=of B, node distance=2cm", (3.0, -2.0)),
        ("above left=1cm and 2cm of A", (-2.0, 1.0)),
        ("below right=1.414cm of B, xshift=1cm", (5.0, -1.0)),
        ("at=(A |- C)", (0.0, 2.0)),
        ("at={($(A)!0.5!(C) + (0,1)$)}", (1.5, 2.0)),
        ("at={($(A)!1cm!-90:(B.east)$)}", (0.0, -1.0)),
        ("at={(B |- 0,-1)}", (3.0, -2.0)),
        ("at={($(1,5)!0.5!(B)$)}", (1.5, 2.0)),
        ("at={($2*(A)$)}", (1.0, 1.0)),
        ("at={($(A) + (C) - {1/2}*(B)$)}", (2.0, 2.5)),
        ("at={([xshift=-5mm, yshift=1cm]A)}", (-0.5, 1.0)),
        ("at={(1 + sqrt(4), 5cm - 2*5mm)}", (2.0, 3.0)),
        ("at={($(A)!(2,4)!(B) - (0,1)$)}", (1.0, -1.0)),
        ("at={($(k.north west) + (0,1)$)}", (6.0, 1.5)),
        ("between=A and B, pos=1/3", (1.0, 0.0)),
    ];
    let piece = |(keys, _)| {
        let graph = format!(
            "{{A [at={{(1,1)}}] -- B [right=3cm of A] -- C [above=2cm of B] -- w -- P [{keys}], w -- o, \
             B -- k [rectangle, minimum width=2cm, minimum height=1cm, right=4cm of B]}}"
        );
        lettered(r"\fmfdiagram", &graph, true)
    };
    let project = Project::with(&cropped(PACKAGE, &cases.map(piece)));
    project.run(NATIVE).assert_clean();
    let pages = Words::of_pages(&project);
    assert_eq!(pages.len(), cases.len());
    for ((keys, wanted), words) in cases.iter().zip(pages) {
        for (name, (x, y)) in [("B", (3.0, 0.0)), ("C", (3.0, 2.0)), ("P", *wanted)] {
            let (origin, found) = (words.at("A"), words.at(name));
            let miss = (found.0 - origin.0 - x * BP_PER_CM).hypot(found.1 - origin.1 - y * BP_PER_CM);
            assert!(miss < 1.0, "{keys}: {name} is {miss} bp off");
        }
    }
}

#[test]
fn sizes_and_baselines() {
    let keys = ["", "small", "large", "scale=2", "length=1cm", "baseline=(a.base)", "inline=(a)"];
    let measure = |keys| {
        format!(
            r"\setbox0\hbox{{\fmfdiagram[{keys}]{{a -- [fermion] b -- {{c, d}}}}}}\typeout{{BOX \the\wd0 \the\ht0 \the\dp0}}"
        )
    };
    let run = Project::with(&document(PACKAGE, &keys.map(measure).concat())).run(NATIVE);
    run.assert_clean();
    let [usual, small, large, doubled, short, centred, inline] = &run.numbers("BOX")[..] else {
        panic!("{}", run.log)
    };
    assert!((60.0..130.0).contains(&usual[0]) && usual[2] == 0.0, "{usual:?}");
    assert!(
        inline[0] < small[0]
            && small[0] < 0.8 * usual[0]
            && large[0] > 1.2 * usual[0]
            && short[0] < 0.7 * usual[0]
    );
    assert!((doubled[0] / usual[0] - 2.0).abs() < 0.02, "{doubled:?}");
    for size in [centred, inline] {
        assert!((size[1] - size[2] - 5.0).abs() < 0.5, "the leg is on the axis: {size:?}");
    }
}

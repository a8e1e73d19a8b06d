//! The two cores agree, and the right one is chosen.

use feynmf_lua::{Gallery, Graph, Side};

use crate::common::*;

const SHOWN: &str = "feynmf-lua: MetaPost: >> ";

fn random_diagram(dice: &mut Dice) -> String {
    let count = 4 + dice.below(9);
    let mut commands = String::from(r"\fmfleft{v0,v1}\fmfright{v2}");
    let vertex = |dice: &mut Dice| format!("v{}", dice.below(count));
    for k in 3..count {
        let tension = dice.pick(&["1", "1", "1", "2.5", "0.3", "40", "0", "-0.4"]);
        commands +=
            &format!(r"\fmf{{phantom,tension={tension}}}{{v{},v{k},{}}}", dice.below(k), vertex(dice));
        let (a, b, step) = (vertex(dice), vertex(dice), dice.below(60) as i32 - 30);
        commands += &match dice.below(16) {
            0 => format!(r"\fmffixed{{({step},7)}}{{{a},{b}}}"),
            1 => format!(r"\fmffixedx{{{step}}}{{{a},{b}}}"),
            2 => format!(r"\fmffixedy{{{step}}}{{{a},{b}}}"),
            3 => format!(r"\fmfpoly{{phantom}}{{{a},p{k},{b},q{k}}}"),
            4 => format!(r"\fmfpoly{{phantom,tension=.5}}{{{a},{b},p{k}}}"),
            5 => format!(r"\fmfforce{{({step},20)}}{{{a}}}"),
            6 | 7 => r"\fmffreeze".into(),
            _ => String::new(),
        };
    }
    let show =
        |k| format!("show if vexists __v{k}: if known vloc __v{k}: vloc __v{k} else: 0 fi else: 0 fi;");
    graph("", &format!(r"{commands}\fmffreeze\fmfcmd{{{}}}", (3..count).map(show).collect::<String>()))
}

#[test]
fn both_cores_agree_on_500_random_graphs() {
    let mut dice = Dice(643);
    let body: String = (0..500).map(|_| random_diagram(&mut dice) + "\\par\n").collect();
    let project = Project::with(&document(r"\usepackage{feynmf-lua}", &body));
    let [native, portable] = BOTH_CORES.map(|engine| project.run(engine));
    assert!(
        native.log.contains("feynmf-lua: core=native") && portable.log.contains("feynmf-lua: core=portable")
    );

    assert_eq!(native.messages().into_iter().zip(portable.messages()).find(|(a, b)| a != b), None);
    assert_eq!(native.messages().len(), portable.messages().len());
    for fault in ["contradicts", "Nothing fixes"] {
        assert!(native.messages().iter().filter(|message| message.contains(fault)).count() > 10, "{fault}");
    }
    let (first, second) = (native.numbers(SHOWN), portable.numbers(SHOWN));
    assert!(first.len() == second.len() && first.iter().filter(|point| point.len() == 2).count() > 2000);
    for (a, b) in first.iter().zip(&second) {
        assert!(a.len() == b.len() && a.iter().zip(b).all(|(x, y)| (x - y).abs() <= 0.01), "{a:?} and {b:?}");
    }
}

#[test]
fn rust_places_legs_where_metapost_does() {
    let sides = [Side::Left, Side::Right, Side::Top, Side::Bottom, Side::Surround];
    let (mut body, mut expected) = (String::new(), Vec::new());
    for (gallery, side, count) in [Gallery::Curved, Gallery::Straight]
        .into_iter()
        .flat_map(|g| sides.map(|s| (g, s)))
        .flat_map(|(g, s)| [(g, s, 1), (g, s, 7)])
    {
        let commands = format!(r"\fmf{gallery:?}\fmf{side:?}n{{v}}{{{count}}}").to_lowercase();
        body += &graph("", &format!(r"{commands}\fmfcmd{{for k=1 upto {count}: show vloc __v[k]; endfor}}"));
        let mut rust = Graph::new(100.0, 60.0).unwrap();
        let legs: Vec<_> = (0..count).map(|k| rust.vertex(&k.to_string()).unwrap()).collect();
        rust.set_gallery(gallery);
        rust.legs(side, &legs).unwrap();
        expected.extend(legs.iter().map(|&leg| rust.position(leg).unwrap()));
    }
    let found = Project::with(&document(r"\usepackage{feynmf-lua}\unitlength1bp", &body))
        .run(PORTABLE)
        .numbers(SHOWN);
    assert_eq!(found.len(), expected.len());
    for (at, xy) in expected.iter().zip(found) {
        assert!((at.x - xy[0]).hypot(at.y - xy[1]) < 0.02, "{at:?} and {xy:?}");
    }
}

fn with_own_tree(options: &str) -> Project {
    let line = graph("", r"\fmfleft{a}\fmfright{b}\fmf{photon}{a,v,b}");
    let mut project = Project::with(&document(&format!(r"\usepackage[{options}]{{feynmf-lua}}"), &line));
    succeed(project.command("cp").arg("-r").arg(texmf()).arg("texmf"));
    project.environment[0].1 = project.path("texmf").display().to_string();
    project
}

#[test]
fn the_log_says_why_the_portable_core_is_used() {
    let project = with_own_tree("");
    let folder = "texmf/tex/luatex/feynmf-lua";
    let library =
        format!("{folder}/{}", project.files(folder).into_iter().find(|name| name.ends_with(".so")).unwrap());
    let expect = |engine, reason: &str| {
        let run = project.run(engine);
        run.assert_clean();
        assert!(run.log.contains("feynmf-lua: core=portable") && run.log.contains(reason), "{reason}");
    };
    expect(PORTABLE, "is forbidden");
    let style = "texmf/tex/latex/feynmf-lua/feynmf-lua.sty";
    project.write(style, &project.read(style).replace(env!("CARGO_PKG_VERSION"), "0.0.1"));
    expect(NATIVE, "another version");
    project.write(&library, "MZ, as on Windows");
    expect(NATIVE, "another platform");
    std::fs::remove_file(project.path(&library)).unwrap();
    expect(NATIVE, "is missing");
}

#[test]
fn the_core_key_is_obeyed() {
    assert!(with_own_tree("core=portable").run(NATIVE).log.contains("feynmf-lua: core=portable"));
    with_own_tree("core=native").run(PORTABLE).assert_only("core=native cannot be had");
}

//! Input past a stated limit is refused, and the rest of the diagram is drawn.

use crate::common::*;

#[test]
fn input_past_a_limit_is_refused() {
    let nested = |open: &str, close: &str| format!("{}1{}", open.repeat(20_000), close.repeat(20_000));
    let twice = |turns: usize, body: &str| {
        format!(
            r"\begin{{fmffor}}{{m}}{{1}}{{1}}{{{turns}}}\begin{{fmffor}}{{n}}{{1}}{{1}}{{{turns}}}{body}\end{{fmffor}}\end{{fmffor}}"
        )
    };
    let cases = [
        (format!(r"\fmf{{plain,tension={}}}{{a,b}}", nested("(", ")")), "nested too deeply"),
        (format!(r"\fmf{{plain,tension={}}}{{a,b}}", nested("{", "}")), "nested too deeply"),
        (format!(r"\fmfdot{{v{}}}", nested("[", "]")), "too"),
        (format!(r"\fmfcmd{{x := {};}}", nested("(", ")")), "nested too deeply"),
        (format!(r"\fmf{{plain{}}}{{a,b}}", ",tension=1".repeat(5000)), "too many options"),
        (format!(r"\fmfdot{{{}}}", "v".repeat(20_000)), "is too long"),
        (twice(300, r"\fmf{phantom}{a,v[m]w[n]}"), "too many vertices"),
        (twice(300, r"\fmf{phantom}{a,b}"), "too many lines"),
        (twice(30_000, r"\fmfdot{a}"), "too many steps"),
    ];
    let piece = |commands| graph("", &format!(r"\fmfleft{{a}}\fmfright{{b}}\fmf{{gluon}}{{a,b}}{commands}"));
    for (k, (commands, message)) in cases.iter().enumerate() {
        let project =
            Project::with(&sheets(r"\usepackage{feynmf-lua}", &[piece(commands.as_str()), piece("")]));
        project.run(BOTH_CORES[k % 2]).assert_only(message);
        assert!(project.pages("doc.pdf").iter().all(|page| page.ink() > 500), "{message}");
    }
}

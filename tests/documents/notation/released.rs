//! `stored/` holds a document and its store of format 1, as the second release wrote it. They are never regenerated.

use crate::common::*;

pub const WATCH: &str = r#"\directlua{
    local searches = require "feynmf-lua-core-searches"
    local run = searches.run
    function searches.run(settings, request, ...)
      texio.write_nl("log", "SEARCH " .. math.floor(request[1]) .. " " .. settings.place.line)
      texio.write_nl("log", "")
      return run(settings, request, ...)
    end}"#;
const LABEL_SEARCH: f64 = 2.0;

/// The lines of the diagrams whose layouts are searched.
pub fn searched(project: &Project) -> Vec<f64> {
    let run = project.run(NATIVE);
    run.assert_clean();
    run.numbers("SEARCH").iter().filter(|search| search[0] != LABEL_SEARCH).map(|search| search[1]).collect()
}

#[test]
fn every_layout_that_a_release_stored_is_found() {
    let watched = format!(r"{}\begin{{document}}", WATCH.replace('\n', " "));
    let source = include_str!("stored/doc.tex").replace(r"\begin{document}", &watched);
    let project = Project::with(&source);
    project.write("doc.fmflayout", include_str!("stored/doc.fmflayout"));
    assert_eq!(searched(&project), [0.0; 0]);

    project.write("doc.tex", &source.replace("w -- [graviton] e", "w -- [gluon] e"));
    assert_eq!(searched(&project), [12.0]);
}

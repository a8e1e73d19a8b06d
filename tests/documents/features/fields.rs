//! `lua/graph/fields.lua` declares every field of a line and of a vertex.

use super::*;
use crate::common::traits;

fn declarations() -> String {
    std::fs::read_to_string(root().join("lua/graph/fields.lua")).unwrap()
}

fn is_declared(declarations: &str, field: &str) -> bool {
    ["?", " "].iter().any(|after| declarations.contains(&format!("---@field {field}{after}")))
}

#[test]
fn every_option_is_declared() {
    let (declarations, mut count) = (declarations(), 0);
    for row in traits::rows(&traits::text()).iter().filter(|row| row.kind == "option") {
        let stands_for_others = ["also", "dot", "blob"].contains(&row.name.as_str());
        if row.words("on").iter().any(|&on| on == "line" || on == "vertex") && !stands_for_others {
            let field = row.get("field").map_or(row.name.replace('.', "_"), String::from);
            assert!(is_declared(&declarations, &field), "{field}");
            count += 1;
        }
    }
    assert!(count > 80);
}

#[test]
fn drawing_sets_no_undeclared_field() {
    let spy = r#"\directlua{
        local labels = require "feynmf-lua-drawing-labels"
        local finish = labels.finish
        function labels.finish(model)
          local code = finish(model)
          for _, items in ipairs { model.lines, model.vertices } do
            for _, item in ipairs(items) do
              for _, fields in ipairs { item, item.drawn } do
                for field in pairs(fields) do texio.write_nl("log", "field " .. field) end
              end
            end
          end
          return code
        end}"#;
    let commands = r"\fmfleft{a,c}\fmfright{b,d}\fmf{scalar,momentum=p,label=x,also,label=y}{a,u}
        \fmf{fermion,strands,cut}{u,v,b}\fmf{gluon,flow,insertion}{c,v}\fmf{photon}{u,d}\fmfalong{.3}{u,d}{m}
        \fmfv{blob,label=v,decoration.fit}{u}\fmflabel{b}{b}\fmfbrace{label=B}{b,d}";
    let pieces = ["modern", "modern,layout=auto,labels=auto"].map(|keys| graph(keys, commands));
    let log = Project::with(&sheets(&format!("{PREAMBLE}{spy}"), &pieces)).run(NATIVE).log;
    let (declarations, fields) = (declarations(), log.lines().filter_map(|line| line.strip_prefix("field ")));
    assert!(fields.clone().count() > 200);
    assert_eq!(fields.filter(|field| !is_declared(&declarations, field)).collect::<Vec<_>>(), [""; 0]);
}

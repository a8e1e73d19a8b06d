//! Tagged PDF.

use super::*;

/// The structure elements of this kind in an uncompressed PDF, without white space.
fn elements(pdf: &str, kind: &str) -> Vec<String> {
    let objects = pdf.split("endobj").map(|object| object.split_whitespace().collect::<Vec<_>>().join(" "));
    objects
        .filter(|object| object.contains("/StructElem") && object.contains(&format!("/S /{kind} ")))
        .collect()
}

fn bbox(figure: &str) -> Vec<f64> {
    let numbers = figure.split("/BBox").nth(1).unwrap().split(['[', ']']).nth(1).unwrap();
    numbers.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

#[test]
fn each_diagram_is_one_figure_that_holds_its_labels() {
    let labelled = format!(
        r"\fmfkeep{{x}}{PAIR}\fmf{{photon,label=$k$}}{{a,b}}\fmflabel{{word}}{{a}}\fmflabel{{two\\lines}}{{b}}"
    );
    let pages = [graph("alt={A photon}", &labelled), r"\fmfreuse{x}".into(), graph("modern", &labelled)];
    let body = pages.map(|page| format!(r"\noindent\kern50pt {page}\newpage")).concat();
    let metadata = r"\IfFormatAtLeastTF{2025-06-01}{\DocumentMetadata{tagging=on,uncompress}}
        {\IfFormatAtLeastTF{2024-06-01}{\DocumentMetadata{testphase={phase-III,table,math},uncompress}}
        {\DocumentMetadata{testphase=phase-II,uncompress}}}";
    let preamble =
        r"\usepackage[export]{feynmf-lua}\ifcsname property_record:nn\endcsname\typeout{places 1}\fi";
    let project = Project::with(&format!("{metadata}{}", document(preamble, &body)));
    // A kernel before 2023-11 cannot record places, so there is no BBox.
    let has_places = !project.run(PORTABLE).numbers("places").is_empty();
    for engine in [NATIVE, PORTABLE, "pdflatex"] {
        // pdfTeX numbers marked content from its own run before.
        project.run(engine);
        let pages = project.build(engine);
        let pdf = project.read("doc.pdf");
        let figures = elements(&pdf, "Figure");
        assert!(
            figures.len() == 3 && figures.iter().all(|figure| figure.contains("/Alt")),
            "{engine}: {figures:#?}"
        );
        assert!(elements(&pdf, "Table").is_empty() && elements(&pdf, "Formula").is_empty());
        if !has_places {
            continue;
        }
        let structure = succeed(project.command("pdfinfo").args(["-struct-text", "doc.pdf"]));
        let texts: Vec<_> = structure.split("Figure").collect();
        assert!(
            !texts[0].contains("word") && texts[1..].iter().all(|text| text.matches("word").count() == 1),
            "{structure}"
        );
        for (figure, page) in texts[1..].iter().zip(&pages) {
            let (bbox, ink) = (bbox(figure), page.bounds(picture::dark));
            let holds = (0..2).all(|k| bbox[k] < ink[k] + 0.6 && ink[k + 2] < bbox[k + 2] + 0.6);
            assert!(
                holds && bbox[2] - bbox[0] < ink[2] - ink[0] + 6.0 && bbox[3] - bbox[1] < 62.0,
                "{bbox:?} {ink:?}"
            );
        }
    }
}

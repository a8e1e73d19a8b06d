//! A whole MetaPost program, for use without LaTeX.

use super::listing::{Number, Pair, Sheet, Stroke};
use crate::error::Result;
use crate::graph::{Graph, Line, Vertex};
use crate::layout::diagram::{Circle, Edge, Petal, Route};

impl Graph {
    /// A program that `mpost` draws once the package is installed. Every vertex must have a position.
    pub fn metapost(&self) -> Result<String> {
        let labels: String = (self.labels.iter().zip(self.place_labels()?))
            .map(|(label, centre)| format!("label({},{});\n", string_expression(&label.text), Pair(centre)))
            .collect();
        let (width, height, listing) =
            (Number(self.width), Number(self.height), self.listing(self.sheet(), "\n"));
        Ok(format!("input feynmf-lua;\nfmf_begin_({width},{height});\n{listing}{labels}fmf_end_;\nend.\n"))
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet::default();
        for (index, line) in self.lines.iter().enumerate() {
            if let Some(style) = line.style {
                let (start, end) = (self.outline(line.edge.from), self.outline(line.edge.to));
                let code = format!("draw_{} fmf_trim_(fmf_p_,{start},{end});", style.name);
                sheet.strokes.push(Stroke {
                    line: Line(index),
                    course: course(line.edge),
                    code,
                    on_top: false,
                });
            }
        }
        for (index, vertex) in self.vertices.iter().enumerate() {
            if let Some(decoration) = vertex.decoration {
                let code = format!("fmf_fill_{}({} shifted fmf_z_);", decoration.fill, self.outline(index));
                sheet.marks.push((Vertex(index), code));
            }
        }
        sheet
    }

    fn outline(&self, vertex: usize) -> String {
        let decoration = self.vertices[vertex].decoration;
        decoration.map_or("0".into(), |d| format!("fmf_shape_{} scaled {}", d.shape, Number(d.size)))
    }
}

fn course(edge: Edge) -> Option<String> {
    match edge.route {
        Some(Route::Loop(Circle { angle: Some(angle), diameter: Some(diameter) })) => {
            Some(format!("fmf_ring_({},{},0,1)", Number(diameter), Number(angle.to_degrees())))
        }
        Some(Route::Petal(Petal { angle, length, opening })) => {
            let [out, back] = [angle - opening, angle + opening].map(|turn| Number(turn.to_degrees()));
            Some(format!("fmf_petal_({out},{back},{})", Number(length)))
        }
        _ if edge.from == edge.to => Some(format!("fmf_drop_({},whatever,0,1)", Number(edge.tension))),
        Some(Route::Arc(bend)) if bend != 0.0 => Some(format!("fmf_arc_({})", Number(bend))),
        _ => None,
    }
}

/// Text stays text: quotes, control characters and other alphabets go by their byte codes.
fn string_expression(text: &str) -> String {
    let byte = |byte: u8| match byte {
        b' '..=b'~' if byte != b'"' => char::from(byte).to_string(),
        _ => format!("\"&char{byte}&\""),
    };
    format!("\"{}\"", text.bytes().map(byte).collect::<String>())
}

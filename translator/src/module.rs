//! The parts of a module that the translation needs.

use wasmparser::{
    ConstExpr, DataKind, ElementItems, ElementKind, ExternalKind, FuncType, FunctionBody, KnownCustom, Name,
    Operator, Parser, Payload,
};

use crate::{Result, unknown};

const ALL_PAGES: u64 = 1 << 16;

pub struct Function<'a> {
    pub signature: u32,
    pub body: FunctionBody<'a>,
    pub name: Option<&'a str>,
}

#[derive(Default)]
pub struct Module<'a> {
    pub types: Vec<FuncType>,
    pub functions: Vec<Function<'a>>,
    /// The functions that `call_indirect` reaches, each after its place in the table.
    pub table: Vec<(u32, u32)>,
    pub globals: Vec<u32>,
    pub exports: Vec<(&'a str, u32)>,
    pub pages: u64,
    pub most_pages: u64,
    pub data: Vec<(u32, &'a [u8])>,
}

impl<'a> Module<'a> {
    pub fn read(wasm: &'a [u8]) -> Result<Self> {
        let (mut module, mut signatures) = (Self::default(), Vec::new());
        for payload in Parser::new(0).parse_all(wasm) {
            match payload? {
                Payload::TypeSection(types) => {
                    for signature in types.into_iter_err_on_gc_types() {
                        module.types.push(signature?);
                    }
                }
                Payload::FunctionSection(functions) => {
                    for signature in functions {
                        signatures.push(signature?);
                    }
                }
                Payload::CodeSectionEntry(body) => {
                    let signature = signatures[module.functions.len()];
                    module.functions.push(Function { signature, body, name: None });
                }
                Payload::MemorySection(memories) if memories.count() == 1 => {
                    for memory in memories {
                        let memory = memory?;
                        if memory.memory64 {
                            return unknown("a 64-bit memory");
                        }
                        (module.pages, module.most_pages) =
                            (memory.initial, memory.maximum.unwrap_or(ALL_PAGES));
                    }
                }
                Payload::GlobalSection(globals) => {
                    for global in globals {
                        module.globals.push(constant(&global?.init_expr)?);
                    }
                }
                Payload::ExportSection(exports) => {
                    for export in exports {
                        let export = export?;
                        if export.kind == ExternalKind::Func {
                            module.exports.push((export.name, export.index));
                        }
                    }
                }
                Payload::ElementSection(elements) => {
                    for element in elements {
                        module.read_element(element?)?;
                    }
                }
                Payload::DataSection(segments) => {
                    for segment in segments {
                        let segment = segment?;
                        let DataKind::Active { offset_expr, .. } = segment.kind else {
                            return unknown("passive data");
                        };
                        module.data.push((constant(&offset_expr)?, segment.data));
                    }
                }
                Payload::CustomSection(section) => module.read_names(section.as_known())?,
                Payload::TableSection(tables) if tables.count() == 1 => {}
                Payload::Version { .. }
                | Payload::DataCountSection { .. }
                | Payload::CodeSectionStart { .. }
                | Payload::End(_) => {}
                other => return unknown(format!("{other:?}")),
            }
        }
        Ok(module)
    }

    pub fn signature(&self, function: u32) -> &FuncType {
        &self.types[self.functions[function as usize].signature as usize]
    }

    fn read_element(&mut self, element: wasmparser::Element) -> Result<()> {
        let (ElementKind::Active { offset_expr, .. }, ElementItems::Functions(functions)) =
            (element.kind, element.items)
        else {
            return unknown("a table that is not a fixed list of functions");
        };
        for (place, function) in (constant(&offset_expr)?..).zip(functions) {
            self.table.push((place, function?));
        }
        Ok(())
    }

    fn read_names(&mut self, section: KnownCustom<'a>) -> Result<()> {
        let KnownCustom::Name(subsections) = section else { return Ok(()) };
        for subsection in subsections {
            let Name::Function(names) = subsection? else { continue };
            for naming in names {
                let naming = naming?;
                self.functions[naming.index as usize].name = Some(naming.name);
            }
        }
        Ok(())
    }
}

fn constant(expression: &ConstExpr) -> Result<u32> {
    let mut operators = expression.get_operators_reader();
    match (operators.read()?, operators.read()?) {
        (Operator::I32Const { value }, Operator::End) => Ok(value as u32),
        (other, _) => unknown(format!("an initial value that starts with {other:?}")),
    }
}

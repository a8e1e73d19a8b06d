//! pdfLaTeX with no export.

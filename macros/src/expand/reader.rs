//! The static table, and the constant that reads it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote_spanned;
use tightlr_tables::pack::{Part, Reader};

use super::{Expander, number};
use crate::generate::Tables;

impl Expander<'_> {
    /// The method `layout` of the glue.
    ///
    /// A macro does not know the target. So a table that is too large for 16 bits comes with an
    /// error under `#[cfg]`, and with a dummy that keeps rustc from adding errors of its own.
    pub(super) fn layout(&self) -> TokenStream {
        let packed = &self.tables.packed;
        let real = method(&packed.reader);
        if packed.fits_16_bits() {
            return real;
        }
        let stand_in = method(&Tables::stand_in(self.lowered.entries.len()).packed.reader);
        let name = &self.signature.header.name;
        let message = format!(
            "the tables of `{name}` are too large for a 16-bit target\n\
             note: they take {} bytes; here both their size and the numbers in them must stay \
             below 32,768\n\
             help: try `#[layout(small)]` or another layout, or split the grammar into several \
             parsers",
            packed.reader.bytes()
        );
        let error = quote_spanned!(name.span()=> compile_error! { #message });
        glue! {
            #[cfg(not(target_pointer_width = "16"))]
            #real
            #[cfg(target_pointer_width = "16")]
            #stand_in
            #[cfg(target_pointer_width = "16")]
            #error
        }
    }
}

fn method(reader: &Reader) -> TokenStream {
    let image = reader.image();
    let (len, bytes) = (number(image.len()), Literal::byte_string(&image));
    let reader = construct(reader, &mut 0);
    glue! {
        #[inline(always)]
        fn layout() -> &'static (impl __tightlr::layout::Layout + 'static) {
            static __TABLE: [__tightlr::u8; #len] = *#bytes;
            const { &#reader }
        }
    }
}

/// An expression for `reader`, whose vectors begin at byte `start` of the table.
fn construct(reader: &Reader, start: &mut usize) -> TokenStream {
    let ident = |name| Ident::new(name, Span::mixed_site());
    let fields = reader.fields.iter().map(|(name, part)| {
        let value = match part {
            Part::Number(value) => {
                let value = number(*value);
                glue!(#value)
            }
            Part::Reader(inner) => construct(inner, start),
            Part::Cells(cells) => {
                let arguments = [*start, cells.values.len(), cells.bits as usize].map(number);
                *start += cells.bytes();
                glue!(__tightlr::layout::Cells::new(&__TABLE, #(#arguments),*))
            }
        };
        let name = ident(name);
        glue!(#name: #value)
    });
    let name = ident(reader.name);
    glue!(__tightlr::layout::#name { #(#fields),* })
}

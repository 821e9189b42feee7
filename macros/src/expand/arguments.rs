//! The arguments of the `parser` line: the struct that keeps them, and how actions get at them.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::signature::Signature;
use super::{number, unlinted};
use crate::syntax::{Argument, mentions, name_elided, unknown_type};

impl Signature<'_> {
    /// Whether the type of an argument may mention a generic parameter.
    fn arguments_are_generic(&self) -> bool {
        self.header.arguments.iter().any(|it| mentions(&it.ty, &self.header.generics))
    }

    /// The type that implements `Arguments`, and so must outlive their references.
    pub fn arguments_type(&self) -> TokenStream {
        if self.arguments_are_generic() { self.parser.clone() } else { glue!(__Args<'static>) }
    }

    /// The struct of the arguments, and the one whose methods are the actions.
    pub fn argument_structs(&self) -> TokenStream {
        let Self { header, parser, lifetime, .. } = self;
        let generic = self.arguments_are_generic();
        let [parameters, arguments, predicates] =
            [&self.parameters, &self.arguments, &self.predicates].map(|it| generic.then_some(it));
        let (visibility, fields) = (unlinted(&header.visibility), self.typed_arguments());
        let (implementor, outlived) = (self.arguments_type(), generic.then_some(parser));
        let Self { parameters: all_parameters, predicates: all_predicates, .. } = self;
        let names: Vec<_> = header.arguments.iter().map(|argument| &argument.name).collect();
        let types = header.arguments.iter().map(|argument| self.argument_type(argument));
        let numbers: Vec<_> = (0..header.arguments.len()).map(number).collect();
        glue! {
            #visibility struct __Args<#lifetime, #parameters> where #predicates {
                #fields
                __marker: __tightlr::PhantomData<&#lifetime ((), #outlived)>,
            }

            #[doc(hidden)]
            impl<#parameters> __tightlr::Arguments for #implementor where #predicates {
                type Within<#lifetime> = __Args<#lifetime, #arguments> where Self: #lifetime;
            }

            __tightlr::emit! {
                #[doc(hidden)]
                impl<#lifetime, #parameters> __tightlr::Clone for __Args<#lifetime, #arguments>
                where
                    #predicates
                    #(for<'__any> #types: __tightlr::Cloned<#numbers>,)*
                {
                    fn clone(&self) -> Self {
                        Self {
                            #(#names: __tightlr::Cloned::<#numbers>::cloned(&self.#names),)*
                            __marker: __tightlr::PhantomData,
                        }
                    }
                }
            }

            struct __Actions<'__lent, #lifetime, #all_parameters> where #all_predicates {
                __args: &'__lent mut __Args<#lifetime, #arguments>,
                __marker: __tightlr::PhantomData<#parser>,
            }
        }
    }

    /// `name: Type,` for each argument, with every elided lifetime named.
    pub fn typed_arguments(&self) -> TokenStream {
        let typed = |argument: &Argument| {
            let (name, ty) = (&argument.name, self.argument_type(argument));
            glue!(#name: #ty,)
        };
        self.header.arguments.iter().map(typed).collect()
    }

    fn argument_type(&self, argument: &Argument) -> TokenStream {
        name_elided(argument.ty.clone(), &mut |_| Some(self.lifetime.clone()))
    }

    /// Statements that bring the arguments into scope, within a method of `__Actions`.
    pub fn unpacked_arguments(&self) -> TokenStream {
        let unpack = |Argument { name, ty }: &Argument| {
            let field = glue!(self.__args.#name);
            let value = match syn::parse2(ty.clone()) {
                Ok(syn::Type::Reference(it)) if it.mutability.is_some() => glue!(&mut *#field),
                Ok(syn::Type::Reference(_)) => field,
                _ if ty.to_string() == unknown_type().to_string() => field,
                _ => {
                    // If it is neither `Copy` nor a `&mut`, rustc says so once, at its name.
                    let lend = quote_spanned!(name.span()=> lend());
                    glue!(__tightlr::Lent(&mut #field).#lend)
                }
            };
            glue!(let #name = #value; let _ = &#name;)
        };
        self.header.arguments.iter().map(unpack).collect()
    }
}

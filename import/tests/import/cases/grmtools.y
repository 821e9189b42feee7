%grmtools { yacckind: Grmtools }
%start Expr
%avoid_insert "INT"
%epp NAME "a name"
%parse-param scale: u64
%left '+'
%left '*'
%%
// A sum, or why there is none.
Expr -> Result<u64, String>:
      Expr '+' Expr { Ok($1? + $3?) }
    | Expr '*' Expr { Ok($1? * $3?) }
    | '(' Expr ')' { $2 }
    | '[' List ']' { Ok($2.into_iter().flatten().sum()) }
    | "NAME" { $1.map(|_| $lexer.span_str($span).len() as u64).map_err(|_| "no name".into()) }
    | "INT"
      {
          // The lexer has checked the digits.
          let lexeme = $1.map_err(|_| "no number")?;
          Ok(scale * number($lexer.span_str(lexeme.span()))?)
      }
    ;

List -> Vec<Result<u64, String>>:
      %empty { Vec::new() }
    | List Expr ';' { $1.push($2); $1 }
    ;
%%
fn number(digits: &str) -> Result<u64, String> {
    digits.parse().map_err(|_| format!("{digits} is too large"))
}

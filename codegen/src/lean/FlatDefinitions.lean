/-- s_1^m_1 ⋯ s_d^m_d. -/
def monomial : List R → List Nat → R
  | s :: ss, m :: ms => s ^ m * monomial ss ms
  | _, _ => 1

/-- The value at `ss` of a polynomial, whose terms are a coefficient and d exponents each. -/
def evaluate (ss : List R) (terms : List (Int × List Nat)) : R :=
  terms.foldr (fun (c, ms) rest => c * monomial ss ms + rest) 0

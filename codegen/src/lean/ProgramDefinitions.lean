/-- (Σ c·a·b + Σ c·a + constant) / divisor, where a and b are the numbers of earlier values. -/
structure Line where
  (products : List (Int × Nat × Nat)) (multiples : List (Int × Nat))
  (constant : Int) (divisor : Nat)

def Line.numerator (line : Line) (v : Nat → R) : R :=
  line.products.foldr (fun (c, a, b) rest => c * v a * v b + rest)
    (line.multiples.foldr (fun (c, a) rest => c * v a + rest) line.constant)

/-- The `values`, followed by that of each line. To divide by k is to multiply by `inverse k`. -/
def run (inverse : Nat → R) (values : List R) : List Line → List R
  | [] => values
  | line :: lines =>
    run inverse (values ++ [line.numerator (values.getD · 0) * inverse line.divisor]) lines

/-- The values with the numbers `outputs`, after a run of `program` on `inputs`. -/
def step (program : List Line) (outputs : List Nat) (inverse : Nat → R) (inputs : List R) :=
  outputs.map fun i => (run inverse inputs program).getD i 0

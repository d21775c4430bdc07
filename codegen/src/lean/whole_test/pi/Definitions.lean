/-- ℓ is the norm. The cases list the ±M modulo ℓ whose symbol is ζ^l, or −ζ^l, with l ≠ 0. -/
structure Criterion extends Recurrence where (caseI caseII : List Nat)

/-- The verdict on M = h·(2p)^r ± 1. -/
def Criterion.test (c : Criterion) (r h : Nat) (plus : Bool) : Option Bool :=
  let M := if plus then h * (2 * c.p) ^ r + 1 else h * (2 * c.p) ^ r - 1
  let residue := if plus then M % c.ℓ else c.ℓ - M % c.ℓ
  if _ : r < 2 ∨ M < 2 ∨ c.p ^ (2 * r) ≤ M ∨ M = c.ℓ then none
  else if (c.ℓ * c.divisors).gcd M ≠ 1 then some false
  else if residue ∈ c.caseI ∨ residue ∈ c.caseII then
    have : NeZero M := ⟨by omega⟩
    let targets : List (Fin M) :=
      (if residue ∈ c.caseI then id else signed) (c.targets.map Int.cast)
    some (sideCondition c.p r M && c.finalSums r h M = targets)
  else none

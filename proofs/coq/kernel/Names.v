(* The words that users see are those of the patterns and the branches. *)
From Swe.python Require Import ops crossings.
From Swe.python Require patterns.
Open Scope string_scope.

(* As docs/model.md spells them. *)
Definition pattern_name pattern :=
  match pattern with
  | Pattern_FLAT => "flat" | Pattern_STILL => "still" | Pattern_WALL => "wall" | Pattern_DRY => "dry"
  | Pattern_SUBCRITICAL => "subcritical" | Pattern_CHOKED => "choked"
  | Pattern_SUPERCRITICAL => "supercritical" | Pattern_OVERFALL => "overfall"
  | Pattern_JUMP => "jump" | Pattern_OVERFALL_JUMP => "overfall-jump" | Pattern_JUMP_CHOKED => "jump-choked"
  end.

(* A pattern's number, or a branch's, is the place of its name in the kernel's table. *)
Theorem names_ok :
  (forall p, nth_error PATTERN_NAMES (Z.to_nat (Pattern_value p)) = Some (pattern_name p)) /\
  patterns.BRANCHES = ["pass"; "jump"; "bore"].
Proof. split; [intros []|]; reflexivity. Qed.

(* What the kernel says of a solution under a momentum law. These are the words of Passages.v, with the
   law's three forms in place of those that keep the head. *)
From Swe.kernel Require Export Passages.
From Swe.python.momentum Require laws.
From Swe.theory Require Export momentum.Which.

(* The kernel's name for a law. *)
Definition member closure :=
  match closure with MeanDepth => laws.Law_MEAN_DEPTH | Thrust => laws.Law_THRUST end.

Section Law.
Variable closure : law.

(* The patterns of flow to the right over a rise d, from A just before the step to B just after it. *)
Definition law_flows pattern d L Rt A B :=
  ends L Rt A B /\
  match pattern with
  | Pattern_SUBCRITICAL => glides closure d A B /\ u B < c B
  | Pattern_CHOKED => glides closure d A B /\ u B = c B
  | Pattern_SUPERCRITICAL => shoots closure d A B /\ A = L
  | Pattern_OVERFALL => shoots closure d A B /\ u L < c L /\ u A = c A
  | Pattern_JUMP => held closure d A B /\ A = L /\ u B < c B
  | Pattern_JUMP_CHOKED => held closure d A B /\ A = L /\ u B = c B
  | Pattern_OVERFALL_JUMP => held closure d A B /\ u L < c L /\ u A = c A /\ u B < c B
  | _ => False
  end.

(* The passage is a solution, and has the right pattern and direction. *)
Definition law_describes d L Rt (p : passage) :=
  let (pattern, direction, A, B) := p in
  direction = 1%Z /\ law_flows pattern d L Rt A B \/
  direction = 0%Z /\ rests pattern d L Rt A B \/
  direction = (-1)%Z /\ law_flows pattern (- d) (mirror Rt) (mirror L) (mirror B) (mirror A).

(* Branches are numbered 0, 1 and 2, and are named with the step rising to the right. *)
Definition law_branch_up (branch : Z) d L Rt A B :=
  branch = 0%Z /\ law_pass closure d L Rt A B \/
  branch = 1%Z /\ law_jump closure d L Rt A B \/
  branch = 2%Z /\ law_bore closure d L Rt A B.
Definition law_in_branch branch d L Rt A B :=
  0 < d /\ law_branch_up branch d L Rt A B \/
  d < 0 /\ law_branch_up branch (- d) (mirror Rt) (mirror L) (mirror B) (mirror A).

(* Every pattern of flow is one of the three forms. *)
Lemma law_flows_form pattern d L Rt A B :
  law_flows pattern d L Rt A B -> ends L Rt A B /\ law_form closure d A B.
Proof. unfold law_flows, law_form. destruct pattern; tauto. Qed.

(* A passage that is rightly described is a solution. *)
Lemma law_describes_crosses d L Rt p :
  law_describes d L Rt p -> law_crosses closure d L Rt (before p) (after p).
Proof.
  destruct p as [pattern direction A B].
  intros [[_ [outside step]%law_flows_form] | [[_ rest] | [_ [outside step]%law_flows_form]]].
  - now apply law_rightward_crosses.
  - unfold rests in rest. unfold law_crosses, law_step. tauto.
  - now apply law_crosses_mirror_iff, law_rightward_crosses.
Qed.

(* The image of a passage describes the mirrored problem. Water at rest does not depend on the law. *)
Lemma law_describes_image d L Rt p :
  law_describes (- d) (mirror Rt) (mirror L) p -> law_describes d L Rt (image p).
Proof.
  destruct p as [pattern direction A B]. cbn. rewrite !mirror_mirror, Ropp_involutive.
  intros [[-> flow] | [[-> rest] | [-> flow]]]; auto.
  destruct (describes_image d L Rt (Passage pattern 0 A B)) as [[[=] _] | [| [[=] _]]]; cbn; auto.
Qed.

(* A solution belongs to one branch only. *)
Lemma law_one_branch d L Rt A B branch branch' : 0 <= c L -> 0 <= c Rt ->
  law_in_branch branch d L Rt A B -> law_in_branch branch' d L Rt A B -> branch = branch'.
Proof.
  assert (step_up : forall d L Rt A B, 0 < d -> 0 <= c L -> 0 <= c Rt ->
    law_branch_up branch d L Rt A B -> law_branch_up branch' d L Rt A B -> branch = branch').
  { clear. intros d L Rt A B up properL properR. unfold law_branch_up.
    edestruct (law_branches_differ closure d L Rt) with (A := A) (B := B) as (? & ? & ?); try assumption.
    intuition congruence. }
  intros properL properR [[? one] | [? one]] [[? other] | [? other]]; try lra;
    refine (step_up _ _ _ _ _ _ _ _ one other); (assumption || lra).
Qed.
End Law.

(* What the kernel says of a solution at the step: its pattern, its direction and its branch. *)
From Coq Require Export Sorted.
From Swe.kernel Require Export Basics.
From Swe.python Require Export crossings.
From Swe.theory Require Export Branches.

(* The patterns of flow to the right over a rise d, from A just before the step to B just after it. *)
Definition flows pattern d L Rt A B :=
  ends L Rt A B /\
  match pattern with
  | Pattern_SUBCRITICAL => keeps slow d A B /\ u B < c B
  | Pattern_CHOKED => keeps slow d A B /\ u B = c B
  | Pattern_SUPERCRITICAL => keeps fast d A B /\ A = L
  | Pattern_OVERFALL => keeps fast d A B /\ u L < c L /\ u A = c A
  | Pattern_JUMP => jumps d A B /\ A = L /\ u B < c B
  | Pattern_JUMP_CHOKED => jumps d A B /\ A = L /\ u B = c B
  | Pattern_OVERFALL_JUMP => jumps d A B /\ u L < c L /\ u A = c A /\ u B < c B
  | _ => False
  end.

(* The patterns in which nothing crosses the step. *)
Definition rests pattern d L Rt A B :=
  flat neg L A /\ at_rest d A B /\ flat pos B Rt /\
  match pattern with
  | Pattern_STILL => 0 < c A /\ 0 < c B
  | Pattern_WALL => 0 < c A /\ c B = 0 \/ c A = 0 /\ 0 < c B
  | Pattern_DRY => c A = 0 /\ c B = 0
  | _ => False
  end.

(* The kernel's Crossing, with states of the theory. *)
Record passage := Passage { pattern_of : Pattern_type; direction_of : Z; before : water; after : water }.
Definition crossing g p := Crossing (pattern_of p) (direction_of p) (fl g (before p)) (fl g (after p)).
Definition sides p := (before p, after p).
Definition image p := Passage (pattern_of p) (- direction_of p) (mirror (after p)) (mirror (before p)).

(* The passage is a solution, and has the right pattern and direction. *)
Definition describes d L Rt (p : passage) :=
  let (pattern, direction, A, B) := p in
  direction = 1%Z /\ flows pattern d L Rt A B \/
  direction = 0%Z /\ rests pattern d L Rt A B \/
  direction = (-1)%Z /\ flows pattern (- d) (mirror Rt) (mirror L) (mirror B) (mirror A).

(* Branches are numbered 0, 1 and 2, and are named with the step rising to the right. *)
Definition branch_up (branch : Z) d L Rt A B :=
  branch = 0%Z /\ is_pass d L Rt A B \/
  branch = 1%Z /\ is_jump d L Rt A B \/
  branch = 2%Z /\ is_bore d L Rt A B.
Definition in_branch branch d L Rt A B :=
  0 < d /\ branch_up branch d L Rt A B \/
  d < 0 /\ branch_up branch (- d) (mirror Rt) (mirror L) (mirror B) (mirror A).

(* The list has every solution once, rightly described, in the order of the branches. *)
Record lists d L Rt (found : list (Z * passage)) : Prop := {
  described : forall branch p, In (branch, p) found ->
    describes d L Rt p /\ in_branch branch d L Rt (before p) (after p);
  in_order : StronglySorted Z.lt (map fst found);
  complete : forall A B, crosses d L Rt A B -> In (A, B) (map (fun item => sides (snd item)) found);
  once : NoDup (map (fun item => sides (snd item)) found) }.

(* The bore has speed zero, so it is the jump as well. *)
Definition bore_stands d L Rt := exists A B, is_bore d L Rt A B /\ shock 0 L A.
Definition some_bore_stands d L Rt :=
  0 < d /\ bore_stands d L Rt \/ d < 0 /\ bore_stands (- d) (mirror Rt) (mirror L).

(* The branch that is wanted, if it is there; else a standing bore in place of the jump; else the first. *)
Definition chosen (stands : Prop) (branches : list Z) (prefer branch : Z) :=
  In prefer branches /\ branch = prefer \/
  ~ In prefer branches /\ prefer = 1%Z /\ stands /\ branch = 2%Z \/
  ~ In prefer branches /\ ~ (prefer = 1%Z /\ stands) /\ hd_error branches = Some branch.

(* Every pattern of flow is one of the three forms. *)
Lemma flows_form pattern d L Rt A B : flows pattern d L Rt A B -> ends L Rt A B /\ form d A B.
Proof. unfold flows, form. destruct pattern; tauto. Qed.

(* A passage that is rightly described is a solution. *)
Lemma describes_crosses d L Rt p : describes d L Rt p -> crosses d L Rt (before p) (after p).
Proof.
  destruct p as [pattern direction A B].
  intros [[_ [outside step]%flows_form] | [[_ rest] | [_ [outside step]%flows_form]]].
  - now apply rightward_crosses.
  - unfold rests in rest. unfold crosses, on_step. tauto.
  - now apply crosses_mirror_iff, rightward_crosses.
Qed.

(* The image of a passage describes the mirrored problem. *)
Lemma describes_image d L Rt p : describes (- d) (mirror Rt) (mirror L) p -> describes d L Rt (image p).
Proof.
  destruct p as [pattern direction A B]. cbn. rewrite !mirror_mirror, Ropp_involutive.
  intros [[-> flow] | [[-> (arrives & rest & leaves & wetness)] | [-> flow]]]; auto.
  right; left. split; [reflexivity|]. split; [|split; [|split]].
  - apply flat_sides in leaves. now rewrite mirror_mirror in leaves.
  - revert rest. unfold at_rest, h. cbn. lra.
  - apply flat_sides. now rewrite mirror_mirror.
  - destruct pattern; cbn; tauto.
Qed.

(* The kernel's mirror image of a crossing. *)
Lemma mirrored_ok g p : mirrored (crossing g p) = crossing g (image p).
Proof. reflexivity. Qed.

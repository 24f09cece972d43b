(* Checks on the definition of a solution: it admits what it should, and refuses what it should. *)
From Swe.theory Require Import Theorems Counting.

(* A hydraulic jump is a solution. With g = 1 it leads from depth 1 to depth 8. *)
Theorem standing_jump_admitted : let U := State 1 6 0 in let V := State 8 (3 / 4) 0 in
  solution 1 U V [Wave (Shock First) U V 0 0].
Proof.
  assert (3 / 4 < sqrt 8) by (rewrite <- (sqrt_square (3 / 4)) by lra; apply sqrt_lt_1; lra).
  split; [now simpl | split; [constructor; auto | repeat constructor]]. split; auto.
  unfold is_shock, wet, momentum_flux, discharge, eigenvalue, celerity; simpl. rewrite !Rmult_1_l, sqrt_1.
  lra.
Qed.

(* The same jump backwards conserves mass and momentum, but is refused: it is an expansion shock. *)
Theorem expansion_shock_refused f : let U := State 8 (3 / 4) 0 in let V := State 1 6 0 in
  discharge U = discharge V /\ momentum_flux 1 U = momentum_flux 1 V /\
  ~ solution 1 U V [Wave (Shock f) U V 0 0].
Proof.
  unfold momentum_flux, discharge; simpl. repeat split; try lra.
  intros (_ & [(_ & _ & _ & _ & _ & lax & _) _]%Forall_inv & _).
  unfold eigenvalue, celerity in lax; simpl in lax. rewrite Rmult_1_l, sqrt_1 in lax.
  destruct f; simpl in lax; lra.
Qed.

(* A contact that keeps discharge and head, but passes through critical flow, is refused. *)
Theorem transcritical_contact_refused : let U := State 4 1 0 in let V := State 1 4 (-9 / 2) in
  discharge U = discharge V /\ total_head 1 U = total_head 1 V /\ ~ solution 1 U V [Wave Contact U V 0 0].
Proof.
  unfold total_head, discharge; simpl. repeat split; try lra. intros (_ & [crosses _]%Forall_inv & _).
  unfold flows_across, held_back, dry in crosses; simpl in crosses. lra.
Qed.

(* With g = 1, the stream (1, 8) cannot climb 26 after a jump: its depth is then below 11. *)
Lemma too_high_after_jump J D : behind (St 1 8) J -> E J <> E D + 26.
Proof.
  intro toJ. pose proof (behind_product (St 1 8) J ltac:(unfold fast; simpl; lra) toJ) as product.
  destruct toJ as ([_ slowJ] & qJ & _). unfold E, q, h in *; simpl in *.
  assert (u J * u J <= c J * c J) by nra. assert (c J * c J < 11) by nra. nra.
Qed.

(* Its critical celerity is 2, so a shallow tailwater pushes back none of its slow states. *)
Lemma shallow_tailwater v K : 0 <= v <= 1 -> slow K -> q K = 8 -> excess (St (1 / 4) (- v)) K < 0.
Proof.
  intros gentle slowK qK. destruct (critical_both 2) as [fastC _]; [lra|].
  assert (crest : q (St 2 2) = q K) by (rewrite qK; unfold q, h; simpl; lra).
  pose proof (fast_slow _ K fastC slowK crest) as deep. pose proof (phi_above_fan (1 / 4) (c K)).
  assert (u K <= 2) by (destruct slowK, (by_depth (St 2 2) K) as [? | [<- | ?]]; simpl in *; try lra;
    apply (deeper (St 2 2)); simpl; lra).
  pose proof (excess_cases (St (1 / 4) (- v)) K). simpl in *; lra.
Qed.

(* Three solutions occur. Here the step is down, and the left state is subcritical or supercritical. *)
Theorem three_solutions_occur v :
  0 <= v <= 1 -> exactly 3 (solution 1 (State (1 / 16) v 26) (State 1 (-8) 0)).
Proof.
  intro gentle. assert (gravity : 0 < 1) by lra. assert (fastL : fast (St 1 8)) by (unfold fast; simpl; lra).
  apply three_solutions; [auto | left; unfold wet; simpl; lra .. | right].
  replace (reflect (State 1 _ _)) with (place 1 0 (St 1 8))
    by (unfold place, reflect, h; simpl; f_equal; lra).
  replace (reflect _) with (place 1 26 (St (1 / 4) (- v)))
    by (unfold place, reflect, h; simpl; f_equal; lra).
  split; [|split; [|split]].
  - unfold stream_at_step, wet; rewrite celerity_place; unfold place, h; simpl; lra.
  - pose proof (a_max_place 1 gravity 0 26 (St 1 8) 2) as room. unfold E, q, h in room; simpl in *; lra.
  - intros V (B & -> & _ & fastB & qB & _)%fast_image_place; auto.
    destruct (behind_exists B fastB) as [K toK].
    rewrite (sharp_place 1 gravity _ B K) by auto. destruct toK as (slowK & qK & _).
    apply sides_place; [auto | apply slowK | left; simpl; lra |]. apply shallow_tailwater; auto.
    rewrite qK, <- qB. unfold q, h; simpl; lra.
  - destruct (behind_exists _ fastL) as [J toJ]. rewrite (sharp_place 1 gravity 0 _ J) by auto.
    intros V [(D & _ & _ & _ & head)%same_stream_place _]; auto.
    destruct (too_high_after_jump J D toJ). simpl in head; lra.
Qed.

(* Two shocks of one family cannot be neighbours in any case: the first would be the faster. *)
Theorem shocks_collide g f U V W s s' : is_shock g f U V s -> is_shock g f V W s' -> s' < s.
Proof. unfold is_shock. lra. Qed.

(* Forbidding two rarefactions of one family in a row loses nothing: they make one. *)
Theorem fans_merge g f U V W s t s' t' : 0 < g ->
  is_fan g f U V s t -> is_fan g f V W s' t' -> is_fan g f U W s t'.
Proof.
  intros gravity (? & middle%(celerity_cases g gravity) & first) (_ & ? & second). do 2 (split; auto).
  pose proof (sqrt_pos (g * depth U)); pose proof (sqrt_pos (g * depth W)).
  unfold wet, celerity in *. destruct f; simpl in *; lra.
Qed.

(* Flow cannot be critical strictly inside the step, so two contacts in a row keep one regime. *)
Lemma smooth_merge d e A B C : 0 < d * e -> smooth d A B -> smooth e B C -> smooth (d + e) A C.
Proof.
  intros one_way%same_sign [flows first] [_ second]. split; auto.
  destruct first as [(? & ? & ? & ?) | (? & ? & ? & ?)], second as [(? & ? & ? & ?) | (? & ? & ? & ?)];
    [left | exfalso | exfalso | right]; try (do 2 (split; auto); lra);
    assert (E B <= E A /\ E B <= E C) by (split; apply critical_least; auto); lra.
Qed.

(* The same, whichever way the water flows. *)
Lemma contact_merge d e A B C : 0 < d * e -> contact d A B -> contact e B C -> contact (d + e) A C.
Proof.
  assert (carries : forall d A B, smooth d A B -> 0 < u A /\ 0 < u B).
  { intros ? ? ? [? [(_ & _ & ? & _) | (_ & _ & ? & _)]]; split; apply u_pos; lra. }
  intros one_way [first | [first | first]] [second | [second | second]];
    try pose proof (carries _ _ _ first); try pose proof (carries _ _ _ second);
    unfold at_rest in *; cbn [u mirror] in *; try (exfalso; lra).
  - left; eauto using smooth_merge.
  - right; left. apply same_sign in one_way.
    assert (depths : forall X, 0 <= h X /\ (c X = 0 <-> h X = 0)) by (unfold h; repeat split; nra).
    pose proof (depths A); pose proof (depths B); pose proof (depths C). repeat split; lra.
  - right; right. replace (- (d + e)) with (- e + - d) by ring.
    apply smooth_merge with (mirror B); auto; lra.
Qed.

(* So forbidding two contacts in a row loses nothing either. *)
Theorem contacts_merge g rise U V W : 0 < g ->
  admissible g rise (Wave Contact U V 0 0) -> admissible g rise (Wave Contact V W 0 0) ->
  admissible g rise (Wave Contact U W 0 0).
Proof.
  intros gravity first second.
  destruct (admissible_facts _ _ _ first) as (realU & realV & _).
  destruct (admissible_facts _ _ _ second) as (_ & realW & _).
  apply (physical_placed g gravity) in realU as (a & A & ? & ?), realV as (m & B & ? & ?),
    realW as (b & C & ? & ?).
  cbn [left_state right_state] in *; subst.
  apply contact_admissible in first as [? lower%same_sign], second as [? upper%same_sign]; auto.
  apply contact_admissible; auto. split; [|apply same_sign; lra].
  replace (g * (b - a)) with (g * (m - a) + g * (b - m)) by ring. apply contact_merge with B; auto.
  apply same_sign. destruct lower, upper; try lra; [left | right]; split; nra.
Qed.

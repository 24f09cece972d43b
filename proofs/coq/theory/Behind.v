(* The shock of speed zero, and the head that it loses. *)
From Swe.theory Require Export Curves.

(* Slow flow needs no shock. *)
Lemma behind_self A : slow A -> behind A A.
Proof. unfold behind; auto. Qed.

(* A standing shock takes supercritical flow to subcritical flow. *)
Lemma shock_behind A J : shock 0 A J -> behind A J /\ 0 < c A < u A /\ 0 < u J < c J.
Proof.
  intro is_shock. pose proof (shock_deepens _ _ _ is_shock). pose proof is_shock as (? & ? & ? & ? & ?).
  unfold behind, slow; repeat split; auto; lra.
Qed.

(* Behind supercritical flow there is a true shock. *)
Lemma behind_shock A J : behind A J -> c A < u A -> shock 0 A J.
Proof. intros ([_ slowJ] & _ & _ & [-> | is_shock]) stream; [lra | auto]. Qed.

(* Otherwise there is none. *)
Lemma behind_none A J : behind A J -> u A <= c A -> J = A.
Proof. intros (_ & _ & _ & [same | is_shock%shock_behind]) calm; [auto | lra]. Qed.

(* Either way it is a 1-wave of speed zero, to water that is no shallower. *)
Lemma behind_wave (ok : R -> Prop) A J : behind A J -> ok 0 -> wave1 ok A J /\ 0 < c A <= c J.
Proof.
  intros ([wetJ _] & _ & _ & [-> | is_shock]) allowed.
  - split; [now apply Same | lra].
  - split; [now apply Shock1 with 0|]. apply shock_hugoniot in is_shock as [? _]; auto.
Qed.

(* There is only one state behind. *)
Lemma behind_unique A J K : behind A J -> behind A K -> J = K.
Proof.
  intros toJ toK. destruct (Rle_lt_dec (u A) (c A)) as [calm | stream].
  - now rewrite (behind_none A J), (behind_none A K).
  - apply behind_shock in toJ, toK; auto.
    destruct (shock_order _ _ _ _ _ toJ toK) as [? | [[? _] | ?]]; auto; lra.
Qed.

(* The two velocities multiply to the mean depth. *)
Lemma behind_product A J : fast A -> behind A J -> u A * u J = (h A + h J) / 2.
Proof.
  intros [wetA fastA] ([wetJ slowJ] & same_q & same_M & [-> | [order _]%shock_deepens]).
  - replace (u A) with (c A) by lra; unfold h; lra.
  - pose proof (h_lt A J). pose proof (flux_gap A J (h_pos A wetA) (h_pos J wetJ) (eq_sym same_q)).
    apply Rmult_eq_reg_l with (h J - h A); lra.
Qed.

(* The depth behind a standing shock at depth x and discharge y: the paper's Lemma 2.1. *)
Definition conjugate_depth x y := (sqrt (x * x + 8 * (y * y / x)) - x) / 2.

(* The state behind has that depth. *)
Lemma behind_depth A J : fast A -> behind A J -> h J = conjugate_depth (h A) (q A).
Proof.
  intros fastA toJ. pose proof (behind_product A J fastA toJ) as product.
  destruct fastA as [depthA%h_pos _], toJ as ([depthJ%h_pos _] & same_q & _).
  unfold conjugate_depth. replace (h A * h A + _) with (Rsqr (2 * h J + h A)); [rewrite sqrt_Rsqr; lra|].
  rewrite <- same_q at 1. unfold Rsqr, q.
  transitivity (h A * h A + 8 * h J * (u A * u J)); [rewrite product|]; field; lra.
Qed.

(* Every fast state has a state behind it. The speed of the shock passes through zero as it grows. *)
Lemma behind_exists A : fast A -> exists J, behind A J.
Proof.
  intros [wetA [stream | critical]]; [|exists A; apply behind_self; unfold slow; lra].
  assert (start : shock_speed A (c A) = u A - c A).
  { unfold shock_speed. replace (_ / 2) with (c A * c A) by lra. rewrite sqrt_square by lra. field; lra. }
  assert (stop : shock_speed A (u A) < 0).
  { assert (large : c A < sqrt ((u A * u A + c A * c A) / 2)).
    { rewrite <- (sqrt_square (c A)) at 1 by lra. apply sqrt_lt_1; nra. }
    unfold shock_speed. apply Rmult_lt_reg_r with (c A); auto. field_simplify; nra. }
  destruct (zero_between (fun k => - shock_speed A k) (c A) (u A)) as (k & [[deep | <-] _] & stands);
    try lra.
  - intros k _. apply (continuity_pt_opp (shock_speed A)). unfold shock_speed. continuous; nra.
  - exists (on A k). apply shock_behind. replace 0 with (shock_speed A k) by lra. now apply on_shock.
Qed.

(* A standing shock loses head. *)
Lemma shock_loses A J : shock 0 A J -> E J < E A.
Proof.
  intro is_shock. destruct (shock_deepens _ _ _ is_shock) as [order _].
  destruct (shock_behind _ _ is_shock) as ((_ & same_q & same_M & _) & ? & ?). symmetry in same_q.
  assert (depths : 0 < h A < h J) by (split; [apply h_pos | apply h_lt]; lra).
  assert (slower : u J < u A) by (apply shallower; lra).
  assert (gap : (h A + h J) * (E A - E J) = 2 * (M A - M J) + (h J - h A) * (u A - u J) ^ 2 / 2)
    by by_discharge A J.
  assert (0 < (h J - h A) * (u A - u J) ^ 2) by (apply Rmult_lt_0_compat; [|apply pow_lt]; lra).
  assert (loss : 0 < (h A + h J) * (E A - E J)) by lra. clear - loss depths; nra.
Qed.

(* So the state behind never has more. *)
Lemma behind_loses A J : behind A J -> E J <= E A.
Proof. intros (_ & _ & _ & [-> | ?%shock_loses]); lra. Qed.

(* A lower jump loses more head. Both sides gain the same M, and dM = h dE with h larger on the slow side. *)
Theorem lower_loses_more A B X Y : fast A -> fast B -> behind A X -> behind B Y -> q A = q B -> E A < E B ->
  E Y - E X < E B - E A.
Proof.
  intros fastA fastB (slowX & qX & MX & _) (slowY & qY & MY & _) same_q lower.
  destruct (Rle_lt_dec (E Y) (E X)) as [? | gains]; [lra|].
  pose proof (fast_flux_gain A B fastA fastB same_q lower) as fast_side.
  pose proof (slow_flux_gain X Y slowX slowY ltac:(lra) gains) as slow_side.
  assert (depths : 0 < h A <= h X).
  { pose proof (fast_slow A X fastA slowX); destruct fastA. split; [apply h_pos | apply h_le]; lra. }
  rewrite MX, MY in slow_side. clear - fast_side slow_side gains depths; nra.
Qed.

(* From L, a contact up d and then a jump leave E K; a jump and then the contact leave E J - d. *)
Theorem jump_order d L B K J : keeps fast d L B -> behind B K -> behind L J ->
  (0 < d -> E J - d < E K) /\ (d < 0 -> E K < E J - d).
Proof.
  intros (fastL & fastB & same_q & head) toK toJ.
  pose proof (lower_loses_more L B J K fastL fastB toJ toK).
  pose proof (lower_loses_more B L K J fastB fastL toK toJ). lra.
Qed.

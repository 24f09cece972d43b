(* When the law carries a state over the step, and bounds on where it arrives. *)
From Swe.theory Require Export momentum.Order.

Section Law.
Variable closure : law.
Notation imbalance := (imbalance closure).
Notation spare := (spare closure).
Notation shoots := (shoots closure).
Notation glides := (glides closure).
Notation summit_of := (summit_of closure).
Notation arrives := (arrives closure).

(* Between two states of one discharge, the spare momentum passes through zero. *)
Lemma balance_between d A X Y : 0 < c X <= c Y -> q X = q A -> q Y = q A ->
  spare d A X <= 0 <= spare d A Y \/ spare d A Y <= 0 <= spare d A X ->
  exists B, c X <= c B <= c Y /\ q B = q A /\ spare d A B = 0.
Proof.
  intros order qX qY signs. pose (f k := spare d A (at_q (q A) k)).
  assert (smooth : forall k, c X <= k <= c Y -> continuity_pt f k).
  { intros k ?. apply (spare_continuous closure d (fun _ => A)); simpl; continuous.
    apply Rgt_not_eq, Rmult_lt_0_compat; lra. }
  assert (f (c X) = spare d A X) by (unfold f; now rewrite <- qX, at_q_eq).
  assert (f (c Y) = spare d A Y) by (unfold f; rewrite <- qY, at_q_eq; lra).
  assert (exists k, c X <= k <= c Y /\ f k = 0) as (k & ? & ?).
  { destruct signs; [apply zero_between; auto; lra|].
    destruct (zero_between (fun k => - f k) (c X) (c Y)) as (k & ?); [|lra ..| exists k; lra].
    intros; now apply (continuity_pt_opp f), smooth. }
  exists (at_q (q A) k). rewrite q_at_q by lra. auto.
Qed.

(* The summit divides the states in which a stream can arrive from the others. *)
Lemma summit_order d A S X : 0 < q A -> summit_of d A S -> 0 < c X -> q X = q A ->
  c X < c S /\ h X + offset closure d < u X * u X \/ X = S \/ c S < c X /\ u X * u X < h X + offset closure d.
Proof.
  intros flows (wetS & qS & peak) wetX qX. assert (moves : 0 < u X /\ 0 < u S) by (split; apply u_pos; lra).
  destruct (by_depth X S wetX) as [? | [? | ?]]; auto; [lra | left | right; right].
  - pose proof (h_lt X S). assert (order : u S < u X) by (apply shallower; lra).
    assert (u S * u S < u X * u X) by (clear - order moves; nra). lra.
  - pose proof (h_lt S X). assert (order : u X < u S) by (apply shallower; lra).
    assert (u X * u X < u S * u S) by (clear - order moves; nra). lra.
Qed.

(* Flow that arrives is fast. *)
Lemma arrives_fast d T : 0 < d -> 0 < c T -> 0 < q T -> arrives d T -> fast T.
Proof.
  intros offset%(offset_nonneg closure) wetT moves%u_pos. unfold Balance.arrives, h, fast. nra.
Qed.

(* There is a summit. Its celerity k solves k⁴ (k² + offset) = q². *)
Lemma summit_exists d A : 0 < d -> 0 < q A -> exists S, summit_of d A S.
Proof.
  intros nonneg%(offset_nonneg closure) flows. destruct (critical_exists _ flows) as (top & wet & crest).
  destruct (zero_between (fun k => k * k * (k * k) * (k * k + offset closure d) - q A * q A) 0 top)
    as (k & [[wet_k | <-] _] & zero); [intros; continuous | lra | | | nra].
  - split; [nra|]. rewrite <- crest. unfold q, h; simpl.
    assert (0 <= top * top * (top * top) * offset closure d) by (repeat apply Rmult_le_pos; lra). lra.
  - exists (at_q (q A) k). split; auto. split; [now apply q_at_q|]. unfold h; simpl.
    transitivity (q A * q A / (k * k * (k * k))); [|replace (q A * q A) with
      (k * k * (k * k) * (k * k + offset closure d)) by lra]; field; lra.
Qed.

(* No state on top leaves more momentum to spare than the summit. *)
Lemma summit_greatest d A S X : 0 < d -> 0 < q A -> summit_of d A S -> 0 < c X -> q X = q A ->
  X = S \/ spare d A X < spare d A S.
Proof.
  intros up flows summit wetX qX. pose proof summit as (wetS & qS & peak). rewrite !spare_up by auto.
  destruct (by_depth X S wetX) as [? | [? | ?]]; auto; [lra | right ..].
  - apply below_summit; unfold Balance.arrives; lra.
  - apply beyond_summit; lra.
Qed.

(* A stream climbs if it has the momentum for any state on top. It arrives no deeper than that. *)
Theorem shoots_up d A X : 0 < d -> fast A -> 0 < c X -> q X = q A -> 0 <= spare d A X ->
  exists B, shoots d A B /\ c B <= c X.
Proof.
  intros up fastA wetX qX enough. pose proof (fast_q_pos A fastA) as flows.
  destruct (summit_exists d A up flows) as [S summit]. pose proof summit as (wetS & qS & peak).
  assert (exists Y, 0 < c Y <= c X /\ c Y <= c S /\ q Y = q A /\ 0 <= spare d A Y) as (Y & ? & ? & qY & room).
  { destruct (Rle_lt_dec (c X) (c S)); [exists X; lra | exists S].
    destruct (summit_greatest d A S X) as [-> | ?]; auto; lra. }
  assert (reach : forall T, 0 < c T <= c S -> q T = q A -> arrives d T /\ fast T).
  { intros T ? qT. enough (arrives d T) by (split; auto; apply (arrives_fast d); auto; lra).
    unfold Balance.arrives. destruct (summit_order d A S T) as [? | [-> | ?]]; auto; lra. }
  assert (c A < c Y).
  { apply more_flux_shallower; auto; [apply reach; lra|].
    apply (flux_falls closure d up); [apply fastA | now rewrite <- spare_up]. }
  pose proof (imbalance_self closure d up A (proj1 fastA)) as stuck. rewrite <- spare_up in stuck by auto.
  pose proof (proj1 fastA). destruct (balance_between d A A Y) as (B & ? & ? & ?); try lra.
  exists B. destruct (reach B); try lra. split; [|lra]. now do 3 (split; auto).
Qed.

(* So the spare momentum at the summit tells whether it climbs, and whether it arrives there. *)
Theorem summit_decides d A S : 0 < d -> fast A -> summit_of d A S ->
  ((exists B, shoots d A B) <-> 0 <= spare d A S) /\
  forall B, shoots d A B -> B = S /\ spare d A S = 0 \/ c B < c S /\ c B < u B /\ 0 < spare d A S.
Proof.
  intros up fastA summit. pose proof (fast_q_pos A fastA) as flows. pose proof summit as (wetS & qS & peak).
  assert (cases : forall B, shoots d A B ->
    B = S /\ spare d A S = 0 \/ c B < c S /\ c B < u B /\ 0 < spare d A S).
  { intros B (_ & [wetB fastB] & qB & balance & reach). specialize (reach up).
    unfold Balance.arrives in reach.
    destruct (summit_order d A S B) as [[? steep] | [-> | ?]]; auto; [right | lra].
    destruct (summit_greatest d A S B) as [-> | ?]; auto; [lra|]. pose proof (offset_nonneg closure d up).
    destruct fastB as [? | critical]; [lra|]. unfold h in steep. rewrite critical in steep. lra. }
  split; auto. split; [intros [B [? | ?]%cases]; lra|].
  intro. destruct (shoots_up d A S) as (B & ? & _); eauto.
Qed.

(* Slow flow climbs if it has the momentum for some slow state on top. *)
Theorem glides_up d A V : 0 < d -> slow A -> slow V -> q V = q A -> 0 <= spare d A V ->
  exists B, glides d A B.
Proof.
  intros up slowA slowV qV enough. pose proof (proj1 slowV).
  assert (c V < c A).
  { apply less_flux_shallower; auto.
    apply (flux_falls closure d up); [apply slowA | now rewrite <- spare_up]. }
  pose proof (imbalance_self closure d up A (proj1 slowA)) as stuck. rewrite <- spare_up in stuck by auto.
  destruct (balance_between d A V A) as (B & ? & ? & ?); try lra.
  exists B. split; auto. split; auto. apply (slow_deeper V); auto; lra.
Qed.

(* Falling water never has the momentum to reach a pool as deep as this. *)
Lemma pool_too_deep d A X : d < 0 -> slow A -> 3 * h A - 2 * d <= h X -> spare d A X < 0.
Proof.
  intros down slowA deep. rewrite spare_down by auto. destruct (slow_square A slowA) as [_ calm].
  pose proof (h_pos A (proj1 slowA)) as wetA. pose proof (face_bound closure (- d) ltac:(lra) (h X) (h A)).
  assert (0 <= h X * (u X * u X)) by (apply Rmult_le_pos; apply Rle_0_sqr).
  assert (h A * (u A * u A) <= h A * h A) by (apply Rmult_le_compat_l; lra).
  assert (3 * h A * (3 * h A) <= (h X + d) * (h X + d)) by (apply Rmult_le_compat; lra).
  pose proof (Rmult_lt_0_compat _ _ wetA wetA). unfold Balance.imbalance, M, q. lra.
Qed.

(* So slow flow can always fall, *)
Theorem glides_down d A : d < 0 -> slow A -> exists B, glides d A B.
Proof.
  intros down slowA. pose proof (proj1 slowA) as wetA. pose proof (h_pos A wetA).
  pose (k := sqrt (3 * h A - 2 * d)). assert (square : k * k = 3 * h A - 2 * d) by (apply sqrt_sqrt; lra).
  assert (0 <= k) by apply sqrt_pos. assert (deep : c A < k) by (unfold h in *; nra).
  pose proof (pool_too_deep d A (at_q (q A) k) down slowA (Req_le _ _ (eq_sym square))).
  pose proof (imbalance_self closure (- d) ltac:(lra) A wetA). pose proof (spare_down closure d A A down).
  destruct (balance_between d A A (at_q (q A) k)) as (B & ? & ? & ?); try apply q_at_q; simpl; try lra.
  exists B. split; auto. split; auto. apply (slow_deeper A); auto; lra.
Qed.

(* into a pool that is shallower than that. *)
Lemma pool_bound d A B : d < 0 -> glides d A B -> h B < 3 * h A - 2 * d.
Proof. intros down (slowA & _ & _ & balance). pose proof (pool_too_deep d A B down slowA); lra. Qed.

(* Nor can falling water thin so far that its inertia alone is all the flux that the step could give it. *)
Lemma sheet_too_thin d A X : d < 0 -> 0 < c X < c A ->
  M A + face closure (- d) (h A) (h A) <= q X * u X -> spare d A X < 0.
Proof.
  intros down order thin. rewrite spare_down by auto. pose proof (h_pos X); pose proof (h_lt X A).
  pose proof (face_grows closure (- d) ltac:(lra) (h X) (h A) (h A) (h A)).
  pose proof (Rle_0_sqr (h X)). unfold Balance.imbalance, Rsqr in *. unfold M at 1. lra.
Qed.

(* So fast flow can always fall, *)
Theorem shoots_down d A : d < 0 -> fast A -> exists B, shoots d A B.
Proof.
  intros down fastA. pose proof (proj1 fastA) as wetA. pose proof (h_pos A wetA) as depthA.
  pose proof (fast_q_pos A fastA) as flows.
  pose proof (Rmult_lt_0_compat _ _ flows (u_pos A flows)) as inertia.
  pose (most := M A + face closure (- d) (h A) (h A)).
  assert (large : q A * u A < most).
  { pose proof (face_pos closure (- d) ltac:(lra) (h A) (h A)). pose proof (Rle_0_sqr (h A)).
    unfold most, M, Rsqr in *; lra. }
  assert (0 < q A * q A / most) by (apply Rdiv_lt_0_compat; [apply Rmult_lt_0_compat|]; lra).
  pose (k := sqrt (q A * q A / most)). assert (square : k * k = q A * q A / most) by (apply sqrt_sqrt; lra).
  assert (wet : 0 < k) by now apply sqrt_lt_R0.
  assert (thin : k < c A).
  { enough (order : k * k < c A * c A) by (clear - order wet wetA; nra). fold (h A). rewrite square.
    apply Rmult_lt_reg_r with most; [lra|].
    replace (_ / _ * _) with (h A * (q A * u A)) by (unfold q; field; lra).
    now apply Rmult_lt_compat_l. }
  assert (spare d A (at_q (q A) k) < 0).
  { apply sheet_too_thin; auto. rewrite q_at_q by auto. simpl. rewrite square. fold most. right; field; lra. }
  pose proof (imbalance_self closure (- d) ltac:(lra) A wetA). pose proof (spare_down closure d A A down).
  destruct (balance_between d A (at_q (q A) k) A) as (B & order & ? & ?); try apply q_at_q; simpl; try lra.
  exists B. simpl in order. split; auto. split; [apply (fast_shallower A); auto; lra|].
  repeat split; auto; lra.
Qed.

(* in a sheet that is thicker than that. *)
Lemma sheet_bound d A B : d < 0 -> shoots d A B -> q A * q A < h B * (M A + face closure (- d) (h A) (h A)).
Proof.
  intros down toB. pose proof (shoots_depths closure d ltac:(lra) A B toB).
  destruct toB as (_ & [wetB _] & -> & balance & _). pose proof (sheet_too_thin d A B down).
  replace (q B * q B) with (h B * (q B * u B)) by (unfold q; ring).
  apply Rmult_lt_compat_l; [now apply h_pos | lra].
Qed.

(* A stream can shoot over the step if it could get over after a jump. *)
Theorem shoots_if_spare d A J V : d <> 0 -> fast A -> behind A J -> slow V -> q V = q A -> 0 <= spare d J V ->
  exists B, shoots d A B.
Proof.
  intros [down | up]%Rdichotomy fastA toJ [wetV _] qV enough; [now apply shoots_down|].
  destruct (shoots_up d A V) as (B & ? & _); eauto. rewrite spare_up in * by auto.
  pose proof toJ as (_ & _ & MJ & [-> | [order _]%shock_deepens]); auto. pose proof (proj1 fastA).
  pose proof (face_grows closure d up (h A) (h J) (h V) (h V)); pose proof (h_pos A); pose proof (h_lt A J).
  unfold Balance.imbalance in *; lra.
Qed.
End Law.

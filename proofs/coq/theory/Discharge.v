(* States with one discharge: how depth, energy and momentum flux are ordered among them. *)
From Swe.theory Require Export Reduced.

(* A wet state has a positive depth. *)
Lemma h_pos A : 0 < c A -> 0 < h A.
Proof. unfold h; nra. Qed.

(* Depth grows with celerity. *)
Lemma h_lt A B : 0 <= c A < c B -> h A < h B.
Proof. unfold h; nra. Qed.

(* The same, with equality allowed. *)
Lemma h_le A B : 0 <= c A <= c B -> h A <= h B.
Proof. unfold h; nra. Qed.

(* A positive discharge has a positive velocity. *)
Lemma u_pos A : 0 < q A -> 0 < u A.
Proof. unfold q, h; nra. Qed.

(* And conversely, if the state is wet. *)
Lemma q_pos A : 0 < c A -> 0 < u A -> 0 < q A.
Proof. intros wetA%h_pos; unfold q; nra. Qed.

(* So fast flow has a positive discharge. *)
Lemma fast_q_pos A : fast A -> 0 < q A.
Proof. intros [wetA fastA]; apply q_pos; lra. Qed.

(* A state is its celerity and its velocity. *)
Lemma water_eq A B : c A = c B -> u A = u B -> A = B.
Proof. destruct A, B; simpl; congruence. Qed.

(* The mirror undoes itself. *)
Lemma mirror_mirror A : mirror (mirror A) = A.
Proof. apply water_eq; simpl; lra. Qed.

(* So it keeps states apart. *)
Lemma mirror_injective A B : mirror A = mirror B -> A = B.
Proof. intros same%(f_equal mirror). now rewrite !mirror_mirror in same. Qed.

(* It reverses the discharge. *)
Lemma q_mirror A : q (mirror A) = - q A.
Proof. unfold q, h; simpl; ring. Qed.

(* It leaves water at rest alone. *)
Lemma mirror_rest w : mirror (St w 0) = St w 0.
Proof. apply water_eq; simpl; lra. Qed.

(* It takes data to data. *)
Lemma proper_mirror A : proper A -> proper (mirror A).
Proof. intros [wetA | ->]; [now left | right; apply mirror_rest]. Qed.

(* Data have no negative celerity. *)
Lemma proper_c A : proper A -> 0 <= c A.
Proof. intros [wetA | ->]; simpl; lra. Qed.

(* Solves an equation of two products for one factor. *)
Lemma solve_product x y a b : 0 < x -> x * a = y * b -> a = y * b / x.
Proof. intros positive <-; field; lra. Qed.

(* Proves an identity by using q A = q B to eliminate u A. *)
Ltac by_discharge A B :=
  unfold E, M, q in *; rewrite (solve_product (h A) (h B) (u A) (u B)) by (assumption || lra); field; lra.

(* The difference of energy. *)
Lemma energy_gap A B : 0 < h A -> 0 < h B -> q A = q B ->
  2 * h A * (E B - E A) = (h B - h A) * ((h A - u B * u B) + (h A - u A * u B)).
Proof. intros; by_discharge A B. Qed.

(* The difference of momentum flux. *)
Lemma flux_gap A B : 0 < h A -> 0 < h B -> q A = q B ->
  M B - M A = (h B - h A) * ((h A + h B) / 2 - u A * u B).
Proof. intros; by_discharge A B. Qed.

(* The identity behind both conjectures: dM = h dE, in finite form. *)
Lemma flux_energy_gap A B : 0 < h A -> 0 < h B -> q A = q B ->
  2 * h B * (M A - M B - h B * (E A - E B)) = (h A - h B) ^ 2 * (h B - u A * u A).
Proof. intros; by_discharge A B. Qed.

(* The deeper state is no faster. *)
Lemma deeper A B : 0 < c A < c B -> 0 <= u B -> q A = q B -> u B <= u A.
Proof. intros order. pose proof (h_pos A); pose proof (h_lt A B). unfold q. nra. Qed.

(* If the water moves, the shallower state is strictly faster. *)
Lemma shallower A B : 0 < c A < c B -> 0 < u B -> q A = q B -> u B < u A.
Proof. intros order. assert (0 < h A < h B) by (unfold h; nra). clear order. unfold q. nra. Qed.

(* The celerity tells the states apart. *)
Lemma by_depth A B : 0 < c A -> q A = q B -> c A < c B \/ A = B \/ c B < c A.
Proof.
  intros wetA%h_pos same_q. destruct (Rtotal_order (c A) (c B)) as [less | [same_c | more]]; auto.
  right; left. apply water_eq; auto.
  unfold q, h in *. rewrite <- same_c in same_q. nra.
Qed.

(* Fast flow is no deeper than slow flow. *)
Lemma fast_slow A B : fast A -> slow B -> q A = q B -> c A <= c B.
Proof.
  intros [wetA fastA] [wetB slowB] same_q. apply Rnot_lt_le; intro order.
  pose proof (deeper B A); lra.
Qed.

(* In slow flow, energy and momentum flux grow with depth. *)
Lemma slow_mono A B : slow A -> slow B -> q A = q B -> c A < c B -> E A < E B /\ M A < M B.
Proof.
  intros [wetA slowA] [wetB slowB] same_q order.
  assert (depths : 0 < h A < h B) by (split; [apply h_pos | apply h_lt]; lra).
  assert (slower : u B < c A).
  { destruct (Rle_lt_dec (u B) 0); [lra|]. pose proof (shallower A B); lra. }
  assert (small : u A * u B < h A /\ u B * u B < h A) by (unfold h; clear - wetA slowA slowB slower; nra).
  assert (energy : 0 < 2 * h A * (E B - E A)) by (rewrite energy_gap by lra; apply Rmult_lt_0_compat; lra).
  assert (flux : 0 < M B - M A) by (rewrite flux_gap by lra; apply Rmult_lt_0_compat; lra).
  split; [clear - energy depths; nra | lra].
Qed.

(* In fast flow, energy falls with depth. *)
Lemma fast_mono A B : fast A -> fast B -> q A = q B -> c A < c B -> E B < E A.
Proof.
  intros [wetA fastA] [wetB fastB] same_q order.
  assert (depths : 0 < h A < h B) by (split; [apply h_pos | apply h_lt]; lra).
  assert (large : h A < u A * u B /\ h A < u B * u B) by (unfold h; clear - wetA fastA fastB order; nra).
  assert (energy : 0 < - (2 * h A * (E B - E A))).
  { rewrite energy_gap, Ropp_mult_distr_r by lra. apply Rmult_lt_0_compat; lra. }
  clear - energy depths; nra.
Qed.

(* So among slow states the energy orders the depths. *)
Lemma slow_order A B : slow A -> slow B -> q A = q B ->
  c A < c B /\ E A < E B \/ A = B \/ c B < c A /\ E B < E A.
Proof.
  intros slowA slowB same_q. destruct (by_depth A B (proj1 slowA) same_q) as [less | [same | more]]; auto.
  - left; split; [|apply slow_mono]; auto.
  - right; right; split; [|apply slow_mono]; auto.
Qed.

(* Among fast states it orders them the other way. *)
Lemma fast_order A B : fast A -> fast B -> q A = q B ->
  c A < c B /\ E B < E A \/ A = B \/ c B < c A /\ E A < E B.
Proof.
  intros fastA fastB same_q.
  destruct (by_depth A B (proj1 fastA) same_q) as [less | [same | more]]; auto 6 using fast_mono.
Qed.

(* A slow state that is deeper and carries more has more energy. *)
Lemma slow_le A B : slow A -> slow B -> q A <= q B -> c A <= c B -> E A <= E B.
Proof.
  intros [wetA slowA] [wetB slowB] more order.
  assert (depths : u A * u A <= h A /\ 0 < h A <= h B) by (unfold h; clear more; nra).
  unfold q, E in *. destruct (Rle_lt_dec (u A) (u B)) as [faster | slower].
  { clear - depths faster slowA; nra. }
  assert (product : h B * ((u A - u B) * u A) <= u A * u A * (h B - h A)) by (clear - more slowA; nra).
  assert (gap : (u A - u B) * u A <= h B - h A).
  { revert depths product; generalize (u A * u A) ((u A - u B) * u A); clear; intros; nra. }
  clear - gap slower; nra.
Qed.

(* Critical flow has the least energy. *)
Lemma critical_least C A : fast C -> slow C -> fast A \/ slow A -> q A = q C -> E C <= E A.
Proof.
  intros fastC slowC [fastA | slowA] same_q.
  - pose proof (fast_slow A C fastA slowC same_q).
    destruct (fast_order A C) as [? | [-> | ?]]; auto; lra.
  - apply slow_le; auto; [lra | now apply fast_slow].
Qed.

(* From a fast state to one with more energy, M grows by less than h dE. *)
Lemma fast_flux_gain A B : fast A -> fast B -> q A = q B -> E A < E B -> M B - M A < h A * (E B - E A).
Proof.
  intros fastA fastB same_q more.
  destruct (fast_order A B) as [? | [-> | [order _]]]; auto; try lra. destruct fastA, fastB.
  assert (depths : 0 < h B < h A) by (split; [apply h_pos | apply h_lt]; lra).
  assert (faster : 0 < c A < u B) by (pose proof (shallower B A); lra).
  assert (large : h A < u B * u B) by (unfold h; clear - faster; nra).
  assert (gap : 0 < - (2 * h A * (M B - M A - h A * (E B - E A)))).
  { rewrite flux_energy_gap, Ropp_mult_distr_r by lra.
    apply Rmult_lt_0_compat; [clear - depths; nra | lra]. }
  clear - gap depths; nra.
Qed.

(* From a slow state to one with more energy, M grows by at least h dE. *)
Lemma slow_flux_gain A B : slow A -> slow B -> q A = q B -> E A < E B -> h A * (E B - E A) <= M B - M A.
Proof.
  intros slowA slowB same_q more.
  destruct (slow_order A B) as [[order _] | [-> | ?]]; auto; try lra. destruct slowA, slowB.
  assert (depths : 0 < h A < h B) by (split; [apply h_pos | apply h_lt]; lra).
  assert (slower : 0 <= u B <= c A) by (pose proof (deeper A B); lra).
  assert (small : u B * u B <= h A) by (unfold h; clear - slower; nra).
  assert (gap : 0 <= 2 * h A * (M B - M A - h A * (E B - E A))).
  { rewrite flux_energy_gap by lra. apply Rmult_le_pos; [apply pow2_ge_0 | lra]. }
  clear - gap depths; nra.
Qed.

(* The state with discharge y and celerity k. *)
Definition at_q y k := St k (y / (k * k)).

(* It has that discharge. *)
Lemma q_at_q y k : 0 < k -> q (at_q y k) = y.
Proof. intro; unfold q, h; simpl; field; lra. Qed.

(* Every wet state is of that form. *)
Lemma at_q_eq A : 0 < c A -> at_q (q A) (c A) = A.
Proof. intro; apply water_eq; auto. unfold q, h; simpl; field; lra. Qed.

(* Every positive discharge has a critical state. *)
Lemma critical_exists y : 0 < y -> exists k, 0 < k /\ q (St k k) = y.
Proof.
  intro flows. exists (Rpower y (/ 3)). split; [apply exp_pos|].
  unfold q, h; simpl. rewrite <- !Rpower_plus. replace (/ 3 + / 3 + / 3) with 1 by field. now apply Rpower_1.
Qed.

(* It is both fast and slow. *)
Lemma critical_both k : 0 < k -> fast (St k k) /\ slow (St k k).
Proof. unfold fast, slow; simpl; lra. Qed.

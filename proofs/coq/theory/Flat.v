(* The flat bed on either side of the step: which states each side accepts. *)
From Swe.theory Require Export Behind.

(* The mirror image of a flat solution is one. *)
Lemma flat_mirror (ok ok' : R -> Prop) A B :
  (forall s, ok s -> ok' (- s)) -> flat ok A B -> flat ok' (mirror B) (mirror A).
Proof.
  intros implies (N & N' & first & second & middle). exists (mirror N'), (mirror N).
  unfold wave2. rewrite !mirror_mirror. repeat split.
  - eapply wave_weaken; [|exact second]. intros s allowed. rewrite <- (Ropp_involutive s). auto.
  - eapply wave_weaken; [|exact first]. auto.
  - destruct middle as [-> | ?]; auto. right; simpl; lra.
Qed.

(* So the two sides of the step are mirror images. *)
Lemma flat_sides A B : flat pos A B <-> flat neg (mirror B) (mirror A).
Proof.
  split; intro joined; [|rewrite <- (mirror_mirror A), <- (mirror_mirror B)];
    (eapply flat_mirror; [|exact joined]); unfold neg, pos; intros; lra.
Qed.

(* A 1-wave alone is a flat solution. *)
Lemma wave_flat ok L A : wave1 ok L A -> flat ok L A.
Proof. exists A, A; repeat split; auto. now apply Same. Qed.

(* So is a 2-wave. *)
Lemma wave2_flat ok A Rt : wave2 ok A Rt -> flat ok A Rt.
Proof. exists A, A; repeat split; auto. now apply Same. Qed.

(* Water that does not flow left at the step has come through a 1-wave alone. *)
Lemma upstream_wave L A : flat neg L A -> 0 < c A -> 0 <= u A -> wave1 neg L A.
Proof.
  intros (N & N' & first & second & middle) wetA rightward. wave_cases second; try lra.
  apply mirror_injective in same as <-. destruct middle as [<- | ?]; [auto | lra].
Qed.

(* Water that leaves the step subcritical goes through a 2-wave alone. *)
Lemma downstream_wave V Rt : flat pos V Rt -> 0 < c V -> u V < c V -> wave2 pos V Rt.
Proof.
  intros (N & N' & first & second & middle) wetV calm. wave_cases first; try lra.
  subst N. destruct middle as [<- | ?]; [auto | lra].
Qed.

(* The paper's Φ2: positive if V is too fast or too shallow to join Rt by a 2-wave. Negative if Rt is dry. *)
Definition excess Rt V := if Rlt_dec 0 (c Rt) then u V - u Rt - phi (c Rt) (c V) else -1.

(* Its two cases, in a form that `lra` can use. *)
Lemma excess_cases Rt V :
  0 < c Rt /\ excess Rt V = u V - u Rt - phi (c Rt) (c V) \/ c Rt <= 0 /\ excess Rt V = -1.
Proof. unfold excess; destruct Rlt_dec; lra. Qed.

(* It is lower at a deeper and slower state. *)
Lemma excess_falls Rt A B : c A < c B -> u B <= u A ->
  excess Rt B < excess Rt A \/ excess Rt A < 0 /\ excess Rt B < 0.
Proof. unfold excess; destruct Rlt_dec as [wetR|]; [pose proof (phi_lt _ (c A) (c B) wetR)|]; lra. Qed.

(* A 1-wave that does not run backwards stops short of the state behind a standing shock. *)
Lemma forward_short B J N : behind B J -> wave1 pos B N -> c N <= c J.
Proof.
  intros toJ toN. destruct (behind_wave any B J toJ I) as [_ ?]. wave_cases toN; try lra.
  apply behind_shock in toJ; [|lra].
  destruct (shock_order _ _ _ _ _ is_shock toJ) as [? | [[-> _] | ?]]; lra.
Qed.

(* If the right side accepts B, it does not push back a shock that stands behind B. *)
Lemma inflow Rt B J : behind B J -> flat pos B Rt -> excess Rt J <= 0.
Proof.
  intros toJ (N & N' & first & second & middle). destruct (excess_cases Rt J) as [[wetR ->] | ?]; [|lra].
  pose proof (forward_short _ _ _ toJ first). destruct (behind_wave any B J toJ I) as (standing & wetB & _).
  assert (c N' = c N /\ u N <= u N') as [same_c ?] by (destruct middle as [<- | ?]; lra).
  apply wave_u in standing, first; auto. apply wave2_u in second; auto. rewrite same_c in second.
  pose proof (phi_order _ (c N) (c J) wetB); pose proof (phi_order _ (c N) (c J) wetR); lra.
Qed.

(* Conversely, from fast flow every 1-wave that stops short of that state runs forwards. *)
Lemma short_forward B J k : fast B -> behind B J -> 0 <= k <= c J -> wave1 pos B (on B k) /\ 0 <= u (on B k).
Proof.
  intros [wetB fastB] toJ short. destruct (behind_wave any B J toJ I) as [standing%wave_u _]; auto. split.
  - apply on_wave; unfold pos; try lra. intros s is_shock. pose proof (shock_deepens _ _ _ is_shock).
    destruct toJ as (_ & _ & _ & [-> | stands]); [simpl in *; lra|].
    destruct (shock_order _ _ _ _ _ is_shock stands) as [? | [[_ ?] | ?]]; simpl in *; lra.
  - destruct toJ as [[_ ?] _]. pose proof (phi_order _ k (c J) wetB). simpl; lra.
Qed.

(* The flat problem has a solution, with any speeds. *)
Lemma flat_exists A B : 0 <= c A -> 0 <= c B -> flat any A B.
Proof.
  assert (front : forall (ok : R -> Prop) X, 0 <= c X -> (forall s, ok s) ->
    wave1 ok X (St 0 (u X + 2 * c X))).
  { intros ok X [wet | dry] all; [apply Fan1 | apply BothDry]; simpl; auto; lra. }
  intros [wetA | dryA] wetB.
  2: { do 2 exists (mirror (St 0 (- u B + 2 * c B))). repeat split; auto; [now apply BothDry|].
       unfold wave2; rewrite mirror_mirror. now apply (front _ (mirror B)). }
  destruct wetB as [wetB | dryB].
  2: { do 2 exists (St 0 (u A + 2 * c A)).
  repeat split; auto; [apply front; [lra | easy] | now apply BothDry]. }
  pose proof (phi_fan (c A) 0); pose proof (phi_fan (c B) 0).
  assert (exists k, 0 <= k /\ (u (on A k) = u (mirror (on (mirror B) k)) \/
                               k = 0 /\ u (on A k) <= u (mirror (on (mirror B) k)))) as (k & ? & meets).
  { simpl. destruct (Rle_lt_dec (u A + 2 * c A) (u B - 2 * c B)); [exists 0; lra|].
    pose (far := c A + c B + Rabs (u A - u B)).
    pose proof (Rle_abs (u A - u B)); pose proof (Rabs_pos (u A - u B)).
    pose proof (phi_large (c A) far); pose proof (phi_large (c B) far).
    destruct (zero_between (fun k => u B + phi (c B) k - u A + phi (c A) k) 0 far) as (k & ?);
      [intros; continuous | .. | exists k]; unfold far in *; lra. }
  exists (on A k), (mirror (on (mirror B) k)). unfold wave2; rewrite mirror_mirror.
  repeat split; try now apply on_any. destruct meets; [left; now apply water_eq | right; simpl in *; lra].
Qed.

(* The right side accepts fast flow unless it would push back a shock that stands behind it. *)
Lemma outflow Rt B J : 0 <= c Rt -> fast B -> behind B J -> excess Rt J <= 0 -> flat pos B Rt.
Proof.
  intros properR fastB toJ held. pose proof fastB as [wetB _]. pose proof toJ as [[wetJ _] _].
  destruct (flat_exists B Rt) as (N & N' & first & second & middle); try lra.
  destruct (wave_on _ _ _ first wetB) as [wetN on_curve].
  assert (joined : c N' = c N /\ u N <= u N' /\ (0 < c N -> u N = u N'))
    by (destruct middle as [<- | ?]; lra).
  destruct joined as (same_c & ? & ?).
  assert (short : c N <= c J).
  { apply Rnot_lt_le; intro deep.
    pose proof (wave_wet _ _ _ second ltac:(simpl; lra)) as wetR; simpl in wetR.
    destruct (behind_wave any B J toJ I) as [standing%wave_u _]; auto.
    apply wave_u in first; auto. apply wave2_u in second; auto. rewrite same_c in second.
    pose proof (phi_lt _ _ _ wetB deep); pose proof (phi_lt _ _ _ wetR deep).
    pose proof (excess_cases Rt J); lra. }
  destruct (short_forward B J (c N)) as [forward rightward]; auto. rewrite <- on_curve in forward, rightward.
  exists N, N'. repeat split; auto. destruct properR as [wetR | dryR].
  - apply wave2_pos; try lra. now apply wave2_u with any.
  - apply BothDry; [auto|]. pose proof (wave_wet _ _ _ second). simpl in *; lra.
Qed.

(* It accepts the slow states on its 2-curve, and the critical states that it does not hold back. *)
Lemma slow_accepted Rt V : 0 <= c Rt -> slow V ->
  flat pos V Rt <-> excess Rt V <= 0 /\ (u V < c V -> excess Rt V = 0).
Proof.
  intros properR slowV. pose proof slowV as [wetV ?]. pose proof (excess_cases Rt V) as cases. split.
  - intro joined. split; [eauto using inflow, behind_self|]. intro calm.
    apply downstream_wave in joined; auto. pose proof (wave_wet _ _ _ joined wetV) as wetR; simpl in wetR.
    apply wave2_u in joined; lra.
  - intros [held on_curve]. destruct (Rle_lt_dec (c V) (u V)).
    + apply outflow with V; auto using behind_self. now split.
    + apply wave2_flat, wave2_pos; lra.
Qed.

(* No flat solution ends at a negative celerity if it starts wet. *)
Lemma accepted_proper B Rt : flat pos B Rt -> 0 < c B -> 0 <= c Rt.
Proof.
  intros (N & N' & first & second & middle) wetB. destruct (wave_on _ _ _ first wetB) as [? _].
  assert (0 <= c N') by (destruct middle as [<- | ?]; lra). wave_cases second; lra.
Qed.

(* An accepted slow state is no deeper than the state behind any accepted flow that carries as much. *)
Theorem tail Rt V B J : flat pos V Rt -> slow V -> flat pos B Rt -> behind B J -> q V <= q B -> c V <= c J.
Proof.
  intros acceptsV slowV acceptsB toJ less. pose proof (inflow _ _ _ toJ acceptsB).
  apply slow_accepted in acceptsV; auto; [|apply (accepted_proper V); [auto | apply slowV]].
  destruct toJ as ([wetJ slowJ] & same_q & _), slowV as [_ [rightward _]]. apply Rnot_lt_le; intro deeperV.
  assert (slower : u V <= u J).
  { assert (depths : 0 < h J < h V) by (split; [apply h_pos | apply h_lt]; lra).
    rewrite <- same_q in less. unfold q in less. clear - less depths rightward; nra. }
  pose proof (excess_falls Rt J V deeperV slower); lra.
Qed.

(* So it has no more energy. *)
Lemma tail_energy Rt V B J : flat pos V Rt -> slow V -> flat pos B Rt -> behind B J -> q V <= q B ->
  E V <= E J.
Proof. intros ? ? ? toJ ?. pose proof toJ as (? & ? & _). apply slow_le; eauto using tail; lra. Qed.

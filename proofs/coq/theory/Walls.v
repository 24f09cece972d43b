(* The left side: the fast state that it can feed to the step, and the level that it takes at a wall. *)
From Swe.theory Require Export Flat.

(* Fast flow at the step is the data itself, or the critical state in its fan. *)
Lemma feed_cases L P : wave1 neg L P -> fast P ->
  P = L \/ u P = c P /\ 3 * c P = u L + 2 * c L /\ u L < c L.
Proof. intros toP [? ?]. wave_cases toP; auto; right; lra. Qed.

(* So there is at most one such feed. *)
Lemma feed_unique L P P' : wave1 neg L P -> fast P -> wave1 neg L P' -> fast P' -> P = P'.
Proof.
  intros toP fastP toP' fastP'.
  destruct (feed_cases _ _ toP fastP) as [-> | ?], (feed_cases _ _ toP' fastP') as [-> | ?]; auto;
    unfold fast in *; apply water_eq; lra.
Qed.

(* There is one unless the water draws away from the step. *)
Lemma feed_exists L : 0 < c L -> 0 < u L + 2 * c L -> exists P, wave1 neg L P /\ fast P.
Proof.
  intros wetL stays. destruct (Rle_lt_dec (c L) (u L)); [exists L; split; [now apply Same | now split]|].
  exists (St ((u L + 2 * c L) / 3) ((u L + 2 * c L) / 3)).
  split; [apply Fan1|]; unfold neg, fast; simpl; lra.
Qed.

(* The state behind the feed is reached from the data by one wave. *)
Lemma behind_feed L P J : wave1 neg L P -> behind P J -> wave1 neg L J.
Proof.
  intros toP (_ & _ & _ & [-> | stands]); auto. destruct (shock_behind _ _ stands) as (_ & ? & _).
  destruct (feed_cases _ _ toP) as [<- | ?]; unfold fast; try lra.
  apply Shock1 with 0; auto; unfold neg; lra.
Qed.

(* It is where the upstream arc starts: no slow state on that arc is shallower. *)
Lemma arc_start_depth L P J A :
  wave1 neg L P -> fast P -> behind P J -> wave1 neg L A -> slow A -> c J <= c A.
Proof.
  intros toP fastP toJ toA [wetA slowA]. pose proof fastP as [wetP ?].
  destruct (Rle_lt_dec (u P) (c P)) as [critical | stream].
  - rewrite (behind_none P J) by auto.
    destruct (curve_order _ _ _ _ _ toA toP (wave_wet _ _ _ toP wetP)) as [? | [-> | ?]]; lra.
  - destruct (feed_cases _ _ toP fastP) as [<- | ?]; [|lra]. apply behind_shock in toJ; auto.
    wave_cases toA; try lra. destruct (shock_order _ _ _ _ _ is_shock toJ) as [? | [[-> _] | ?]]; lra.
Qed.

(* So it carries the most, and has the least energy. *)
Lemma arc_start L P J A : wave1 neg L P -> fast P -> behind P J -> wave1 neg L A -> slow A ->
  q A <= q J /\ E J <= E A.
Proof.
  intros toP fastP toJ toA slowA. pose proof (arc_start_depth _ _ _ _ toP fastP toJ toA slowA).
  pose proof (behind_feed _ _ _ toP toJ) as onJ.
  destruct (curve_order _ _ _ _ _ onJ toA (wave_wet _ _ _ toP (proj1 fastP))) as [[? _] | [-> | ?]]; try lra.
  destruct (arc _ _ _ onJ toA (proj1 toJ)); auto; lra.
Qed.

(* Every state on the 1-curve between that start and rest belongs to the arc. *)
Lemma arc_member L J k : wave1 neg L J -> slow J -> c J <= k -> 0 <= u (on L k) ->
  wave1 neg L (on L k) /\ slow (on L k).
Proof.
  intros toJ [wetJ slowJ] deep rightward. pose proof (wave_wet _ _ _ toJ wetJ) as wetL.
  assert (slower : u (on L k) <= u J).
  { rewrite (wave_u _ _ _ toJ wetL). pose proof (phi_order _ (c J) k wetL). simpl; lra. }
  split; [|split; cbn [c on]; lra]. apply on_wave; unfold neg; try lra.
  intros t strong. pose proof strong as (_ & _ & _ & _ & ?). wave_cases toJ; try lra.
  destruct (shock_order _ _ _ _ _ is_shock strong) as [? | [[_ ?] | ?]]; cbn [c on] in *; lra.
Qed.

(* Any data comes to rest against a wall, or leaves it dry. *)
Lemma wall_exists L : 0 <= c L -> exists w, wall L w.
Proof.
  intros [wetL | dryL]; [|exists 0; split; [lra | now apply wave_flat, BothDry]].
  destruct (Rle_lt_dec (u L + 2 * c L) 0) as [leaves | stays].
  { exists 0; split; [lra|]. exists (St 0 (u L + 2 * c L)), (St 0 0).
    repeat split; [apply Fan1 | now apply Same | right]; unfold neg; simpl; lra. }
  pose proof (phi_fan (c L) 0); pose proof (phi_large (c L) (2 * c L + Rabs (u L))).
  pose proof (Rle_abs (u L)); pose proof (Rabs_pos (u L)).
  destruct (zero_between (fun k => phi (c L) k - u L) 0 (2 * c L + Rabs (u L))) as (w & ? & rests);
    [intros; continuous | lra | lra |].
  exists w; split; [lra|]. replace (St w 0) with (on L w) by (apply water_eq; simpl; lra).
  apply wave_flat, on_wave; unfold neg; try (simpl; lra). intros s [_ leaves]%shock_deepens.
  simpl in leaves; lra.
Qed.

(* A wet wall state is on the 1-curve. A dry one means that the water, if any, draws away. *)
Lemma wall_cases L w : wall L w ->
  0 < w /\ 0 < c L /\ phi (c L) w = u L \/ w = 0 /\ (0 < c L -> u L + 2 * c L <= 0).
Proof.
  intros [[wet | <-] joined]; [left | right].
  - apply upstream_wave in joined; simpl; try lra. pose proof (wave_wet _ _ _ joined wet) as wetL.
    apply wave_u in joined; simpl in *; lra.
  - destruct joined as (N & N' & first & second & middle).
    assert (c N' = 0) by (wave_cases second; lra).
    assert (c N = 0) by (destruct middle as [-> | ?]; lra). wave_cases first; lra.
Qed.

(* The level at the wall is unique. *)
Lemma wall_unique L w w' : wall L w -> wall L w' -> w = w'.
Proof.
  intros ?%wall_cases ?%wall_cases. pose proof (phi_fan (c L) 0).
  destruct (Rle_lt_dec (c L) 0) as [? | wetL]; [lra|].
  pose proof (phi_order _ w w' wetL); pose proof (phi_lt _ 0 w wetL); pose proof (phi_lt _ 0 w' wetL); lra.
Qed.

(* Water that flows to the step along the arc has less energy than the wall state. *)
Lemma below_wall L w A : wall L w -> wave1 neg L A -> slow A -> 0 < u A -> 0 < w /\ E A < w * w.
Proof.
  intros rests toA slowA flows. pose proof slowA as [wetA _]. pose proof (wave_wet _ _ _ toA wetA) as wetL.
  assert (deep : c A < w).
  { apply wall_cases in rests. apply wave_u in toA; auto.
    pose proof (phi_order _ (c A) w wetL); pose proof (phi_lt _ 0 (c A) wetL).
    pose proof (phi_fan (c L) 0); lra. }
  destruct rests as [_ toW]. apply upstream_wave in toW; simpl; try lra.
  destruct (arc _ _ _ toA toW slowA) as [_ less]; [unfold slow; simpl; lra | auto |].
  unfold E at 2, h in less; simpl in less; lra.
Qed.

(* The right side's wall state is one that it accepts. *)
Lemma wall_right Rt w : wall (mirror Rt) w <-> 0 <= w /\ flat pos (St w 0) Rt.
Proof. now rewrite flat_sides, mirror_rest. Qed.

(* Whatever else it accepts has at least that energy, even after a jump. *)
Lemma above_wall Rt w B J : wall (mirror Rt) w -> flat pos B Rt -> behind B J -> w * w <= E J.
Proof.
  intros [[wet | <-] acceptsW]%wall_right acceptsB toJ; [|unfold E, h; nra].
  replace (w * w) with (E (St w 0)) by (unfold E, h; simpl; lra).
  apply (tail_energy Rt _ B); auto; [unfold slow; simpl; lra|].
  destruct toJ as ([_ ?] & <- & _). unfold q, h; simpl; nra.
Qed.

import { f64At } from "../../search/layout";
import { CurveSetting } from "./protocol";

export const SETTINGS_BYTES: u32 = 8 * CurveSetting.Count;

/** @inline */
export function numberIn(settings: usize, setting: CurveSetting): f64 {
  return f64At(settings, setting);
}

/** A count, a switch or a member of an enum. */
export function codeIn(settings: usize, setting: CurveSetting): i32 {
  return <i32>f64At(settings, setting);
}

// The bundler gives a plan as its text.
declare module "*.plan" {
  const text: string;
  export default text;
}

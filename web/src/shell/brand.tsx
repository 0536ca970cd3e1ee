import mark from './mark.svg';
import classes from './shell.module.css';

export function Brand() {
  return (
    <span className={classes.brand}>
      <img src={mark} alt="" />
      Headroom
    </span>
  );
}

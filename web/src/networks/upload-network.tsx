import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { UploadButton } from '../ui/file-buttons';

export function UploadNetwork() {
  const { client } = useIdentity();
  const navigate = useNavigate();
  async function upload(file: File) {
    const { id } = await client.networks.upload(file);
    await navigate(`/networks/${id}`);
  }
  return (
    <UploadButton variant="filled" onFile={upload}>
      Upload a network
    </UploadButton>
  );
}
